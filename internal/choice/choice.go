// Package choice decides which search serves a request. What tunes one search stays with that search.
//
// Facts of the graph and of the request go in. [For] returns the [Method]: the
// direction, the search, and whether a hierarchy may be built on the way. [ForRoute],
// [Trips] and [TriesBits] do the same for routes, lists of trips and metrics. Where
// they compare estimates, those are in one unit, [Cost].
//
// Some estimates can be far off, above all that of a batch. There the caller races the
// method against single searches, and a [Score] says when to give up. Nothing here
// searches a graph or looks at a clock, so a request gets the same method on every run.
//
// An origin is a vertex at which a search starts: a source or, backward, a target. An end is
// one of the vertices that it looks for, and a line is the distances from one origin to all
// ends. A batch searches from up to 64 origins at once, each in a lane of its own.
//
// Each constant names the case that set it, of make bench or of make sweep.
package choice

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

// Call is the kind of result that a request asks for.
type Call int

const (
	Stream Call = iota // triples, with a bound on the delay where one can hold
	Rows               // one row after another
	Matrix             // a whole table
	Sums               // figures for each source
)

// Search is a way to find the pairs of a request.
type Search int

const (
	// OneByOne is breadth-first search or Dijkstra's algorithm from each source.
	OneByOne Search = iota

	// Batches searches from up to 64 sources at a time, in a race with OneByOne.
	Batches

	// KNearest is one backward search that gives each source its closest targets.
	KNearest

	// Meetings climbs the hierarchy from each source and each target.
	Meetings

	// Sweeps climbs the hierarchy from each source, and then sweeps all of it.
	Sweeps

	// BothEnds searches from the source and from the target until the two meet.
	BothEnds
)

// Method says how a request is searched.
type Method struct {
	// Backward says that the searches start at the targets, on the reverse of the graph.
	Backward bool

	Search Search

	// MayPrepare allows a hierarchy for this request alone, if PrepareBudget grants one.
	MayPrepare bool

	// MustFinish says that only the sample batches of a bulk call race, and that
	// no later one is given up. Rows in order could not wait for such a batch. Sums would
	// round differently without it, and so depend on how the workers were scheduled.
	MustFinish bool

	// Cost is that of Meetings and Sweeps, for each worker.
	Cost Cost
}

// FindsLines reports whether m takes a hierarchy, one row or column at a time.
func (m Method) FindsLines() bool { return m.Search == Meetings || m.Search == Sweeps }

// For returns the method for the pairs of s, in O(1) time.
func For(call Call, s *scope.Scope) Method {
	if s.Closest != query.Unlimited {
		return forClosest(call, s)
	}
	m := Method{Backward: runsBackward(call, s)}
	if findsLines(call, s) {
		if lines := forLines(call, s, m.Backward); lines.Search != Batches {
			return lines
		}
	}
	origins := len(s.Sources)
	if m.Backward {
		origins = len(s.Targets.List)
	}
	switch {
	case batchesCanPay(call, s, m.Backward, origins):
		m.Search = Batches
		m.MayPrepare = call != Stream && s.Graph.Hierarchy == nil
		m.MustFinish = call == Sums || call == Rows && s.RowWise && !m.Backward
	default:
		m.Search = OneByOne
	}
	return m
}

// forClosest is For with Closest. A batch or a hierarchy cannot stop at the k-th target.
// They find all targets, and the closest are picked afterwards.
func forClosest(call Call, s *scope.Scope) Method {
	// This is the cost without a hierarchy, in whole searches. If the targets are spread
	// evenly, a forward search finds k of them in the share k/len(Targets) of the graph.
	searches := Cost(len(s.Sources)) * Cost(s.Closest) / Cost(len(s.Targets.List))
	m := Method{Search: OneByOne, Backward: closestRunsBackward(s)}
	switch {
	case !m.Backward:
	case s.Graph.Potential == nil:
		m.Search = KNearest
		searches = Cost(s.Closest * labelFactor(s.Closest))
	case batchesCanPay(Stream, s, true, len(s.Targets.List)):
		m.Search = Batches
	}
	if call == Sums || !findsLines(Stream, s) {
		return m
	}
	lines := forLines(Stream, s, false)
	if lines.FindsLines() && lines.closestCost(s) < searches*WholeRowCost(s.Graph) {
		return lines
	}
	return m
}

// closestCost returns the cost of the lines of m, with picking the closest of each.
func (m Method) closestCost(s *scope.Scope) Cost {
	return m.Cost + sortedCell*Cost(len(s.Sources))*Cost(len(s.Targets.List))
}

// ClosestSteps returns about how many steps of a plain search take as long as m does for s,
// which has Closest. It returns 0 if that cannot be told beforehand.
func (m Method) ClosestSteps(s *scope.Scope) int64 {
	if !m.FindsLines() {
		return 0
	}
	return int64(min(m.closestCost(s)/StepCost(s.Graph), 1<<60))
}

// ForOneRow returns the method for sssd.From. Without Closest, its loop may well stop at the
// first target, so a hierarchy has to find them all in less time than a search finds that one.
func ForOneRow(s *scope.Scope) Method {
	if !findsLines(Stream, s) {
		return Method{Search: OneByOne}
	}
	m := For(Stream, s)
	if !s.HasClosest && m.Cost*Cost(len(s.Targets.List)) > WholeRowCost(s.Graph) {
		return Method{Search: OneByOne}
	}
	return m
}

// ForRoute returns the search for one distance or one path on g. A hierarchy that has no
// table of distances for its top has a large core instead, which is searched by Dijkstra's
// algorithm. Without weights, breadth-first search on the graph itself is faster than that
// (sweep: random digraph).
func ForRoute(g *csr.Graph) Search {
	if h := g.Hierarchy; h != nil && (g.Weighted() || h.Table.Size > 0) {
		return Meetings
	}
	return BothEnds
}
