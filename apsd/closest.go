package apsd

import (
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/stream/output"
	"github.com/distenum/distenum/internal/stream/stage"
)

// racedRows is backwardRows, in a race with searches from each source where those may win.
// For the closest targets of all vertices they cannot, since each label that the backward
// search makes is an output.
func racedRows(method choice.Method, s *scope.Scope, bank *output.Bank) (_ stage.Named, _ search.Cost, release func()) {
	if s.Closest == query.Unlimited || s.AllSources || method.FindsLines() {
		return backwardRows(method, s, bank)
	}
	m := bank.Meter
	held := output.NewBank(m)
	backward, cost, _ := backwardRows(method, s, held)
	row := stage.NewRow(output.NewFilter(s, output.Rule{}, output.NewBank(m)), false)
	forward := stage.NewRows(row, scope.Whole(s.Rows(m)))

	// Each of the two banks may hold all pairs.
	pairs := search.Product(int64(len(s.Sources)), int64(s.Closest))
	cost.Search += search.Product(int64(len(s.Sources)), row.Cost().Search) + search.Product(2*pairs, search.VertexSteps)
	return stage.NewRace(forward, backward, held, bank), cost, nil
}
