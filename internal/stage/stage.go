// Package stage connects searches with sinks. Each stage is a credit.Producer: it
// works until the meter is spent, and says what it owes. Which stages run, and at
// what pace, is for packages apsd and sssd to say.
package stage

import "github.com/distenum/distenum/credit"

// Named is a stage that can say which search has done most of its work.
type Named interface {
	credit.Producer
	Name() string
}

// Repeatable is a stage that can give its pairs again, once it is done.
type Repeatable interface {
	Named
	Rewind()
}
