package sorted

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/sorted/spira"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/lazymem"
)

// Merge is the stage for a graph with weights, or for next hops. It merges two kinds of
// sorted pairs.
//
// Each source finds its first few pairs on its own: see [early]. Once the sources of a
// batch have found enough to pay for the batch's memory, the batch is opened, and Spira's
// algorithm takes over. An open batch searches ahead for a while, and leaves a run: a list
// of pairs by distance. [runs] merges the runs of all batches. A batch searches again only
// when its whole run has been given, and so has paid.
type Merge struct {
	filter    *output.Filter
	table     *visited.Table
	search    *spira.Search
	gate      *gate
	twins     *twins // nil unless an unordered pair goes to the first search that finds it
	unbounded bool   // whether the scope is Unbounded
	mergeCosts

	early     *early
	handovers lazymem.Array[handover] // by batch
	runs      *runs
	running   *visited.Batch // the batch that is finding a run, or nil
}

const (
	// mostAhead is the most pairs that a batch is asked to find ahead, on the savings in
	// the bank. That spares a newly opened batch many short runs. It tunes only the speed:
	// ahead asks for no more than the bank holds.
	mostAhead = 8 * csr.BatchLen

	// savedPairs is the savings that the stage asks for. It is an eighth more than one run
	// may use, so that one run does not shorten the next.
	savedPairs = mostAhead + mostAhead/8
)

// NewMerge returns the stage for the sources of s, which must be those of table.
// It takes O(1) time for all sources, and O(k log k) for k of them.
func NewMerge(s *scope.Scope, table *visited.Table, gate *gate, bank *output.Bank) *Merge {
	meter := bank.Meter
	m := arena.Copy(meter, Merge{
		filter: output.NewFilter(s, output.Rule{Owner: owner(s)}, bank), table: table, gate: gate, unbounded: Unbounded(s),
		search: spira.New(s.Graph, table, s.GreatestLimit(), s.NextHops, newQueue(s, meter), meter),
		early:  newEarly(s, table.Len(), meter), handovers: lazymem.MakeArray[handover](table.Len(), meter), runs: newRuns(meter),
	})
	if s.Unordered && owner(s) == output.Finder {
		m.twins = newTwins(s, meter)
	}
	m.mergeCosts = m.costs()
	return m
}

func newQueue(s *scope.Scope, m *credit.Meter) spira.Queue {
	if s.StrictHeap && s.Graph.Weighted() {
		return spira.NewStrictQueue(s.Graph, m)
	}
	return spira.NewRadixQueue(s.NextHops, m)
}

// Work implements credit.Producer.
func (m *Merge) Work() bool {
	for !m.filter.Meter.Spent() {
		switch {
		case m.running != nil:
			m.find()
		case m.gate.shut, m.early.done() && m.runs.len() == 0:
			m.gate.shut = m.gate.shut || m.gate.gave != nil
			return true
		case m.early.done():
			runIsDue := m.runs.fetchDue(endOfChunk)
			if runIsDue {
				m.giveRuns()
			}
		case !m.early.hasDue:
			m.early.fetch()
		default:
			// A run wins a tie, so that an open batch pays for itself before the next is opened.
			runIsDue := m.runs.fetchDue(m.early.due.Key)
			if runIsDue {
				m.giveRuns()
			} else if !m.filter.Meter.Spent() { // with a spent meter, a run may be due after all
				m.giveEarly()
			}
		}
	}
	return false
}

// giveEarly takes the turn that is due: it banks the pairs of that source, or opens its
// batch.
func (m *Merge) giveEarly() {
	m.gate.shut = m.gate.gave != nil // no run is left at the distance at which m has stopped
	if m.gate.shut || !m.gate.admits(m.early.due.Key) {
		return
	}
	m.runs.dist = m.early.due.Key
	pairs, batch := m.early.take()
	if batch != noBatch {
		m.open(batch)
		return
	}
	room := m.filter.Bank.Room(spira.ShellPairs)
	count := copy(room, pairs)
	m.filter.Meter.Charge(count)
	m.filter.Commit(m.twins.keepFirst(room[:count]))
}

// giveRuns banks some of the closest pairs of the runs. If that uses a run up, its batch
// begins the next.
func (m *Merge) giveRuns() {
	if !m.gate.admits(m.runs.dist) {
		return
	}
	room := m.filter.Bank.Room(1)
	if m.twins != nil {
		room = room[:min(len(room), twinsAtOnce)]
	}
	count, batch := m.runs.take(room)
	m.filter.Commit(m.twins.keepFirst(room[:count]))
	switch {
	case batch == noBatch || m.gate.gave != nil:
	case m.gate.maySplit:
		m.gate.gave = m.gave
	default:
		b := m.table.Open(batch)
		m.resume(b, m.ahead(b.Pairs))
	}
}

// gave reports whether m has given p, which lies at the distance at which m has stopped. It has if
// the source had its early turn at that distance, or if the source's batch has found p.
func (m *Merge) gave(p csr.Pair) bool {
	s := m.filter.Scope
	found := func(from, to int32) bool {
		index := indexOf(s, from)
		b := m.table.Find(index / csr.BatchLen)
		if b == nil {
			return m.early.done() || m.early.next().follows(p.Dist, s.Graph.Rank[from])
		}
		return m.handovers.Taken(b.Index).follows(p.Dist, s.Graph.Rank[from]) || b.Mask(to)>>(index%csr.BatchLen)&1 != 0
	}
	switch {
	case p.From == p.To: // an earlier stage has given these
		return true
	case s.Unordered:
		return found(p.From, p.To) || found(p.To, p.From)
	case s.Backward:
		return found(p.To, p.From)
	}
	return found(p.From, p.To)
}

// open begins the first run of a batch. The batch searches afresh, and so finds its early
// pairs again.
func (m *Merge) open(batch int) {
	b := m.table.Open(batch)
	given, end := m.early.open(batch)
	*m.handovers.At(batch) = end
	if bank := m.filter.Bank; !m.unbounded {
		// The savings grow with the outputs taken, so a short loop pays for few.
		bank.Savings = max(bank.Savings, min(savedPairs, bank.Withdrawn()/4))
	}
	// The first run is the shortest, since it comes on top of the memory of the batch.
	m.resume(b, given+min(m.ahead(given), csr.BatchLen))
}

// ahead returns how many pairs a batch may find before they are due, given the number that
// it has found so far. That is at most twice its outputs, so the work done ahead stays in
// proportion to the work that was asked for. In a bounded scope, the bank must also hold an
// output for each.
func (m *Merge) ahead(found int64) int64 {
	outputs := found
	if m.filter.Scope.Unordered {
		outputs /= 2
	}
	pairs := min(mostAhead, 2*outputs)
	if !m.unbounded {
		return min(pairs, m.filter.Bank.Len())
	}
	return pairs
}

// resume lets a batch begin a run, in which it finds at least leastPairs pairs unless it is
// exhausted first.
func (m *Merge) resume(b *visited.Batch, leastPairs int64) {
	m.search.Resume(b, leastPairs)
	m.running = b
}

// find extends the run of the running batch, and queues the run once it is complete.
func (m *Merge) find() {
	room := m.runs.room()
	count, over := m.search.Advance(room)
	found := room[:count]
	fresh := m.early.dropGiven(found, *m.handovers.Taken(m.running.Index))
	m.runs.add(len(fresh))
	if !over {
		return
	}
	batch := m.running.Index
	if m.search.Exhausted() {
		batch = noBatch
	}
	m.runs.end(m.runs.dist, batch)
	m.running = nil
}
