package apsd

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/allpairs/seidel"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

const (
	// maxDenseBytes limits the matrices of Dense.
	maxDenseBytes = 1 << 30

	// sortedPairBytes is the memory for each pair that waits to be sorted.
	sortedPairBytes = 26
)

// Dense yields all pairs of an unweighted undirected graph like [All], by
// Seidel's algorithm, as in Remark 7 of the paper. It gives out the edges while it
// multiplies matrices, so its delay is O(n³ log n / 64m) for m edges. That bound is
// its only merit: All is faster in total at every density.
//
// No useful bound on the delay holds with [enum.RowWise], [enum.Sources],
// [enum.Targets], [enum.Closest] or [enum.Shard]. Dense panics with the error of [NewDense].
func Dense[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) iter.Seq[enum.Triple[W]] {
	return stream.Range[W](func() stream.Start { return stream.Must(startDense(g, opts)) })
}

// NewDense returns the pull form of [Dense], at the cost of [New]. Beside the
// errors of New, it refuses a directed or weighted graph, [enum.NextHops] and
// [enum.Workers]. It also refuses a graph whose matrices could pass 1 GiB: one
// of more than about 22,000 vertices, or 6,000 with [enum.Sorted].
func NewDense[W graph.Weight](g *graph.Graph[W], opts ...enum.Option) (*enum.Enumerator[W], error) {
	return stream.Pull[W](startDense(g, opts))
}

func startDense[W graph.Weight](g *graph.Graph[W], opts []enum.Option) (stream.Start, error) {
	arrays, q := opaque.Open(g), query.New(opts)
	if err := q.Check(query.Dense, arrays); err != nil {
		return stream.Start{}, fmt.Errorf("apsd: %w", err)
	}
	switch {
	case !arrays.Undirected:
		return stream.Start{}, errors.New("apsd: Dense needs an undirected graph")
	case arrays.Weighted():
		return stream.Start{}, errors.New("apsd: Dense needs an unweighted graph")
	}
	n := arrays.N
	bytes := seidel.Bytes(n)
	if q.Sorted {
		bytes += search.Product(int64(n)*int64(n), sortedPairBytes)
	}
	if bytes > maxDenseBytes {
		return stream.Start{}, fmt.Errorf("apsd: the matrices of Dense for %d vertices could take %d MiB, above the limit of %d MiB; use All",
			n, bytes>>20, maxDenseBytes>>20)
	}
	return stream.Start{Graph: arrays, Query: q, Plan: func(s *scope.Scope, m *credit.Meter) stream.Feed {
		return stream.NewPaced(planDense(s, m))
	}}, nil
}

// planDense is Remark 7.
//
// Head start: the self pairs and the edges, drawn on a little at a time.
// Rate: all of Seidel's work spread over them, times four. Half of each grant goes
// to the head start itself, and unordered output skips half of the edges.
func planDense(s *scope.Scope, m *credit.Meter) *stream.Plan {
	const name = stream.FixedMethod("Seidel's algorithm")
	solver := seidel.New(s.Graph, m)
	if s.RowWise || s.Closest != query.Unlimited { // no edge may come ahead of its row
		p := planUsing(s, solver, solver.Steps(), m)
		p.Method = name
		p.Uncovered = search.Product(int64(s.Graph.N)+1, p.Debt)
		return p
	}
	bank := output.NewBank(m)
	owner := ownerOf(s)
	edges := stage.NewSolvedHeadStart(s, owner, bank)
	stages, cost := solvedStages(s, solver, solver.Steps(), output.Rule{Owner: owner, Withheld: output.EdgePair}, bank)

	n, arcs := int64(s.Graph.N), int64(len(s.Graph.Heads))
	total := search.Product(n+1, cost.Search)
	pace := stream.Pace{Rate: 4 * total / max(1, edges.Size()), Slack: cost.Slack}
	// The bank always holds floor outputs. They last while the head start passes over arcs
	// that give no output, such as the second direction of each unordered edge.
	floor := 4*arcs/pace.Grant() + 2
	pace.Debt = search.Product(floor+1, pace.Grant())
	if s.Sorted {
		pace.Debt += n * n * stage.SolvedPairSteps
	}
	if !s.AllSources || s.Targets.Given {
		pace.Uncovered = total
	}
	stages = slices.Concat([]credit.Producer{edges.Beside(stages[0], floor), edges}, stages[1:])
	return stream.NewPlan(pace, bank, name, stages...)
}
