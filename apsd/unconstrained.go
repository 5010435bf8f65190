package apsd

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// planUnconstrained is Theorems 6, 8, 10 and 12: delay O(a), the average degree.
//
// Head start: about n outputs that cost nothing. They pay for the first search,
// and the n outputs of each search pay for the next.
// Rate: a whole search over n, with a margin; see payForRows.
// Order: none.
//
// Unordered reachable pairs take this plan too, since a search may own none of the
// first vertices that it finds. Their rows may be short, so the rate is by vertex.
func planUnconstrained(method choice.Method, s *scope.Scope, share scope.Share, m *credit.Meter) *stream.Plan {
	bank := output.NewBank(m)
	first, withheld := headStart(s, bank)
	row := stage.NewRow(output.NewFilter(s, output.Rule{Owner: ownerOf(s), Withheld: withheld}, bank), false)
	cost := row.Cost()
	pace := payForRows(s, cost)
	pace.HeadStart = headStartLen(s)
	if s.Reachable {
		// A component of c vertices has c searches of c vertices each, and at least half as many
		// ordered pairs of distinct ones. So an output pays for two vertices. In each
		// component, a few rows may pass before the first output.
		pace.Rate = margin * unorderedFactor * 2 * cost.Vertex
		pace.Debt = search.Product((unorderedRowsAhead+1)*int64(s.Graph.N), cost.Vertex)
	}
	rows := rowsBy(method, pace, row, s, share, false)
	return stream.NewPlan(pace, bank, rows, first, rows)
}

// headStart returns the stage that gives about n outputs in O(1) steps each, and
// the pairs that the searches must therefore withhold.
func headStart(s *scope.Scope, bank *output.Bank) (credit.Producer, output.Withheld) {
	switch {
	case !s.NoSelf:
		return stage.SelfPairs(s, bank), output.SelfPair
	case startsWithSinkRow(s):
		return nil, output.SelfPair
	}
	return stage.NearestPairs(s, bank), output.NearestPair
}

// startsWithSinkRow reports whether the head start of a scope with NoSelf needs no
// stage: its first source is a sink, whose row takes no search.
func startsWithSinkRow(s *scope.Scope) bool { return s.Sinks() > 0 && !s.Reachable }

// headStartLen returns the fewest outputs of the head start.
func headStartLen(s *scope.Scope) int64 {
	outputs := s.Graph.N
	switch {
	case !s.NoSelf:
		return int64(outputs)
	case startsWithSinkRow(s):
		outputs-- // the pair of the sink with itself
	default:
		outputs -= s.Sinks()
	}
	if s.Unordered {
		outputs /= 2
	}
	return int64(outputs)
}

const (
	// margin doubles the rate that would just do. The bank then fills while the
	// head start leaves, and has savings for batches.
	margin = 2

	// unorderedFactor is 2 × 2: an unordered row has half the outputs, and so has an unordered
	// head start of nearest pairs.
	unorderedFactor = 4

	// unorderedRowsAhead is the number of searches that may pass until an unordered row has
	// an output: two rows may have lost all of theirs to the head start, and the third has one.
	unorderedRowsAhead = 3
)

// payForRows returns the pace at which the outputs of a row pay for a search.
func payForRows(s *scope.Scope, cost search.Cost) stream.Pace {
	const withheldPairs = 2 // of a row: to itself, and to its nearest vertex
	perOutput := cost.Search/int64(max(s.Graph.N-withheldPairs, 1)) + 1
	pace := stream.Pace{Rate: margin * perOutput, Debt: cost.Search, Slack: cost.Slack}
	if s.Unordered {
		pace.Rate *= unorderedFactor
		pace.Debt *= unorderedRowsAhead
	}
	return pace
}
