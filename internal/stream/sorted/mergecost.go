package sorted

import (
	"github.com/distenum/distenum/internal/queue/bucket"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/spira"
)

// mergeCosts are the bounds, in steps, of the parts of a Merge's work.
type mergeCosts struct {
	pair     int64 // for what the stage does with a pair
	doubtful int64 // for the pairs along one list that rounding may leave without an output
	turn     int64 // for a turn of a source whose batch is not open
	opening  int64 // for opening a batch
	total    int64 // for all searches, from start to end
}

// costs computes the bounds, which do not change while m runs.
func (m *Merge) costs() (c mergeCosts) {
	s := m.filter.Scope
	c.pair = search.VertexSteps + runsSteps()
	if m.twins != nil {
		c.pair += m.twins.spill.MemorySteps(1)
		if m.twins.sure != s.Graph.Inf {
			c.doubtful = int64(s.Graph.MaxDegree) * m.search.LeafSteps()
		}
	}
	c.turn = m.early.turnSteps()
	c.opening = m.search.OpeningSteps(s.AllSources) + search.PageSteps[handover](m.table.Len(), 1) + c.turn
	c.total = search.Product(int64(len(s.Sources)), m.costOf(c).Search)
	return c
}

// Cost returns the bounds of one search. Its Vertex is all that a pair has to pay for.
func (m *Merge) Cost() search.Cost { return m.costOf(m.mergeCosts) }

// costOf returns the bounds of one search. At worst a pair has to pay for an early turn,
// for opening its batch, and for being found again there. A source has at most one early
// turn for each pair that a spira.Shell can find, and a last one that opens the batch.
func (m *Merge) costOf(c mergeCosts) search.Cost {
	cost := m.search.Cost(c.pair)
	cost.Vertex = verticesPerPair * (cost.Vertex + c.doubtful + c.turn + c.opening)
	cost.Search += (spira.ShellPairs+1)*c.turn + c.opening
	return cost
}

// Debt implements credit.Producer. It adds to the debt of the searches all work to come
// that gives no output:
//
//   - finding an unordered pair again from its other end, and an early pair again in its
//     batch;
//   - the turns and the openings of batches that those second finds may cause;
//   - the turns that are still queued for sources whose batch is open;
//   - the pairs that rounding leaves without an output, and taking each run from its queue.
func (m *Merge) Debt() int64 {
	e := m.early
	finds := e.unrepeated // the pairs that are yet to be found again
	debt := search.Product(m.search.Candidates(), m.doubtful) + int64(m.runs.len())*bucket.RadixSteps
	if m.twins != nil {
		finds += m.twins.owed
	}
	if !e.done() {
		debt += min(finds, int64(e.unopened))*m.opening + min(e.stale, m.table.Pairs())*queueSteps
		debt += (finds - e.unrepeated) * m.turn
	}
	finds += finds / 2 // each lengthens a run by half a pair
	return min(debt+m.search.Debt(finds, m.pair+m.doubtful), m.total)
}
