package sorted

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/sorted/levels"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// Levels is the stage for an unweighted graph. Level d is the pairs that are d arcs apart.
// The batches take turns, and each finds one level in its turn, by breadth-first search
// from all its sources at once.
//
// A batch has to read 64 lists before it finds anything, and no output would pay for that.
// So Levels reads the first level straight off the sources' lists, as a head start. The
// searches then find that level again without giving it, and give the deeper ones.
type Levels struct {
	filter *output.Filter
	table  *visited.Table
	gate   *gate
	costs  levels.Costs
	given  int64 // the number of pairs banked so far

	arcs   stage.Arcs    // the head start
	deeper *deeperLevels // made after the head start, to keep the first wait short
}

// NewLevels returns the stage for the sources of s, which must be those of table.
func NewLevels(s *scope.Scope, table *visited.Table, gate *gate, bank *output.Bank) *Levels {
	gate.last = s.Graph.Unit // the head start does not stop
	l := arena.Copy(bank.Meter, Levels{filter: output.NewFilter(s, byPlace(s), bank), table: table, gate: gate, costs: levels.CostsOf(s.Graph, table)})
	l.arcs = stage.MakeArcs(l.filter)
	return l
}

// Cost returns the bounds of one search. Its Vertex is all that a pair has to pay for. That
// includes beginning a batch's turn, since the pair may be the only one of that turn.
func (l *Levels) Cost() search.Cost {
	cost := l.costs.Cost()
	cost.Vertex = verticesPerPair * (cost.Vertex + beginSteps)
	cost.Search += int64(l.filter.Scope.Graph.N) * beginSteps
	return cost
}

// Debt implements credit.Producer. Beside reading the lists of the vertices that they have
// found, the searches owe the visits that give no output: they find the pairs of the head
// start again, and each unordered pair from its other end.
func (l *Levels) Debt() int64 {
	s := l.filter.Scope
	finds := l.given // how often the searches find the pairs given so far, in all
	if s.Unordered {
		finds *= 2
	}
	visits := max(0, finds-l.table.Pairs())
	steps := min(visits, int64(l.table.Len())) * beginSteps
	if l.deeper == nil || l.deeper.atFirstLevel() { // the lists of their sources have to be read too
		visits += min(visits, int64(len(s.Sources)))
	}
	if l.deeper != nil {
		pending, collecting := l.deeper.search.Pending()
		visits += pending
		steps += collecting
	}
	return steps + l.costs.Steps(visits)
}

// Work implements credit.Producer.
func (l *Levels) Work() bool {
	before := l.filter.Bank.Len()
	for l.deeper == nil && !l.filter.Meter.Spent() {
		more := l.arcs.Step(output.ChunkLen)
		if !more {
			l.deeper = newDeeperLevels(l.filter, l.table)
		}
	}
	done := l.deeper != nil && l.deeper.work(l.gate)
	l.given += l.filter.Bank.Len() - before
	return done
}

// deeperLevels runs the searches, and gives what they find past the first level.
type deeperLevels struct {
	search *levels.Search

	// owners decides for a whole mask of sources which of them own their unordered pair.
	// So filter has no rule, and need not look at each pair.
	owners   *output.Batch  // nil if pairs are ordered
	ownersOf *visited.Batch // the batch whose sources owners was last given
	filter   *output.Filter

	// The turn under way.
	batch  *visited.Batch
	dist   csr.Dist
	unput  []levels.Visit // the part of visits that is yet to be banked
	visits [64]levels.Visit
}

// newDeeperLevels returns the searches. The filter owned has the rule for unordered pairs.
func newDeeperLevels(owned *output.Filter, table *visited.Table) *deeperLevels {
	s, meter := owned.Scope, owned.Meter
	meter.Allocated(int(unsafe.Sizeof(deeperLevels{})))
	d := &deeperLevels{
		search: levels.New(s.Graph, table, s.Sinks()/csr.BatchLen, s.GreatestLimit(), meter),
		filter: output.NewFilter(s, output.Rule{}, owned.Bank), dist: s.Graph.Unit,
	}
	if s.Unordered {
		d.owners = owned.NewBatch()
	}
	return d
}

func (d *deeperLevels) atFirstLevel() bool { return d.dist == d.filter.Scope.Graph.Unit }

func (d *deeperLevels) work(gate *gate) (done bool) {
	for !d.filter.Meter.Spent() {
		switch {
		case len(d.unput) > 0:
			d.put()
		case d.batch != nil:
			d.find()
		default:
			d.batch, d.dist = d.search.NextTurn()
			if d.batch == nil || !gate.admits(d.dist) {
				return true
			}
		}
	}
	return false
}

// find takes the next visits of the turn, and leaves in unput those that are to be given. A
// visit is a vertex, with the mask of the sources that reach it at this level.
func (d *deeperLevels) find() {
	count, over := d.search.Advance(d.visits[:])
	if over {
		d.batch = nil
		return
	}
	if count == 0 || d.atFirstLevel() {
		return
	}
	d.unput = d.visits[:count]
	if d.owners == nil {
		return
	}
	if d.ownersOf != d.batch {
		d.ownersOf = d.batch
		d.owners.Begin(d.batch.Sources)
	}
	for i, v := range d.unput {
		d.unput[i].Mask = d.owners.Owned(v.Mask, v.Vertex)
	}
	d.filter.Meter.Charge(count)
}

// put banks the pairs of the first visits in unput, as far as they fit in one Room of the
// bank.
func (d *deeperLevels) put() {
	unput, sources, dist := d.unput, d.batch.Sources, d.dist
	room := d.filter.Bank.Room(max(1, bits.OnesCount64(unput[0].Mask)))
	count := 0
	for ; len(unput) > 0; unput = unput[1:] {
		mask, to := unput[0].Mask, unput[0].Vertex
		end := count + bits.OnesCount64(mask)
		if end > len(room) {
			break
		}
		pairs := room[count:end]
		for i := range pairs {
			pairs[i].Set(sources[bits.TrailingZeros64(mask)], to, dist)
			mask &= mask - 1 // clears the lowest bit
		}
		count = end
	}
	d.filter.Meter.Charge(len(d.unput) - len(unput) + count)
	d.filter.Commit(room[:count])
	d.unput = unput
}
