package stage

import (
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/scope"
)

// Rows is the stage that gives one row after another.
type Rows struct {
	row   *Row
	share scope.Share
}

// NewRows returns the stage for the rows of a share.
func NewRows(row *Row, share scope.Share) *Rows { return arena.Copy(row.sink.Meter, Rows{row, share}) }

// Name implements Named.
func (r *Rows) Name() string { return r.row.Name() }

// Rewind implements Repeatable.
func (r *Rows) Rewind() { r.share.Rewind() }

// Debt implements credit.Producer.
func (r *Rows) Debt() int64 { return r.row.Debt() }

// Work implements credit.Producer.
func (r *Rows) Work() bool {
	for r.row.Work() {
		source := r.share.Take(1)
		if len(source) == 0 {
			return true
		}
		r.row.Begin(source)
	}
	return false
}

// Merged is the stage that gives the one row of several sources.
type Merged struct {
	*Row
	sources []int32
}

// NewMerged returns the stage for a row that takes several sources.
func NewMerged(row *Row, sources []int32) *Merged {
	row.Begin(sources)
	return &Merged{row, sources}
}

// Rewind implements Repeatable.
func (m *Merged) Rewind() { m.Begin(m.sources) }
