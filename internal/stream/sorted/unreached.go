package sorted

import (
	"cmp"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/sorted/visited"
	"github.com/distenum/distenum/internal/stream/output"
)

// Unreached is the last stage, which gives the pairs without a path. It must not run until
// all searches are exhausted: a search that ran out early would otherwise put Inf before
// the finite distances of the others.
type Unreached struct {
	scope *scope.Scope
	bank  *output.Bank
	table *visited.Table
	sweep *output.Unreached // nil until a batch needs it, to keep the first wait short
	next  int               // the next batch to sweep
}

// NewUnreached returns the stage for the pairs that the table's searches miss.
func NewUnreached(s *scope.Scope, table *visited.Table, bank *output.Bank) *Unreached {
	return arena.Copy(bank.Meter, Unreached{scope: s, bank: bank, table: table})
}

// Debt implements credit.Producer. The sweep of a batch spends a step without output on
// each target that the batch has reached.
func (u *Unreached) Debt() int64 {
	// With Unordered, the last batch may own no pair that could pay for it. Its sweep begins,
	// and passes the targets from its own first place on, at two steps each.
	const lastBatch = beginSteps + 2*csr.BatchLen
	return min(u.table.Pairs(), int64(u.table.Len())*int64(len(u.scope.Targets.List))) + lastBatch
}

// Work implements credit.Producer.
func (u *Unreached) Work() bool {
	for {
		swept := u.sweep == nil || u.sweep.Work()
		if !swept || u.bank.Meter.Spent() {
			return false
		}
		if u.next == u.table.Len() {
			return true
		}
		u.bank.Meter.Charge(1)
		b := u.table.Open(u.next)
		if !b.Complete {
			if u.sweep == nil {
				u.sweep = output.NewFilter(u.scope, byPlace(u.scope), u.bank).NewUnreached()
			}
			u.sweep.Begin(b.Sources, b)
		}
		u.next++
	}
}

// mark records in table that the outputs of s among pairs have a path, as if its searches had
// found them. Each may take memory, so it stops when the meter is spent, and returns the rest.
func mark(s *scope.Scope, table *visited.Table, pairs []csr.Pair, m *credit.Meter) (rest []csr.Pair) {
	rank, backward, unordered := s.Graph.Rank, s.Backward, s.Unordered
	// Unreached takes a pair from the source of its search, or else from its lower place.
	ends := func(p *csr.Pair) (from, to int32) {
		if backward || unordered && rank[p.To] < rank[p.From] {
			return p.To, p.From
		}
		return p.From, p.To
	}
	for len(pairs) > 0 && !m.Spent() {
		from, to := ends(&pairs[0])
		index := indexOf(s, from)
		// A batch gives the pairs of one vertex with its sources in a row, and those share a word.
		b, lane, run := table.Open(index/csr.BatchLen), index%csr.BatchLen, 1
		for sources := b.Sources[lane:]; run < len(pairs) && run < len(sources); run++ {
			if u, v := ends(&pairs[run]); u != sources[run] || v != to || u == v {
				break
			}
		}
		b.Mark(to, (1<<run-1)<<lane)
		table.Count(b, run-csr.OneIf(from == to))
		m.Charge(1 + run)
		pairs = pairs[run:]
	}
	return pairs
}

// indexOf returns the index of a source among those of s.
func indexOf(s *scope.Scope, source int32) int {
	rank := s.Graph.Rank
	if s.AllSources {
		return int(rank[source])
	}
	index, _ := slices.BinarySearchFunc(s.Sources, rank[source], func(v, r int32) int { return cmp.Compare(rank[v], r) })
	return index
}
