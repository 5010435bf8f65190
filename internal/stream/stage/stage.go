// Package stage connects searches with the filter of package output. A stage is a
// credit.Producer: it runs searches and banks their pairs until the meter is spent, and
// reports its debt. Packages apsd and sssd put stages together in a plan, and set the
// grant.
//
// A row is the pairs of one source. [Row] runs one search, and [Rows] runs one Row after
// another. [Batches] gives the same pairs faster, by searching up to 64 sources together. A
// [HeadStart] comes before them, and gives the cheap outputs that pay for the first search.
// [Regroup] and [SortAll] reorder the pairs of another stage, at the price of an unbounded
// delay.
//
// [SolvedRows] reads rows off a solver. Package sorted has the stages that give all pairs
// by distance.
package stage

import "github.com/distenum/distenum/credit"

// Named is a stage that can say which search has done most of its work.
type Named interface {
	credit.Producer
	Name() string
}

// Repeatable is a stage that can give its pairs again, once it is done. Rows then go by
// the cutoff that their scope has by now.
type Repeatable interface {
	Named
	Rewind()
}
