package stage

import (
	"math"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/scope"
)

// Rows is the stage that gives one row after another.
type Rows struct {
	singles
	share   scope.Share
	pending []int32 // taken from the share, and not yet begun
}

// NewRows returns the stage for the rows of a share.
func NewRows(row *Row, share scope.Share) *Rows {
	return arena.Copy(row.filter.Meter, Rows{singles: makeSingles(row), share: share})
}

// Rewind implements Repeatable.
func (r *Rows) Rewind() { r.share.Rewind() }

// Work implements credit.Producer.
func (r *Rows) Work() bool {
	for !r.row.filter.Meter.Spent() {
		switch {
		case r.running:
			r.goOn()
		case len(r.pending) > 0:
			r.pending = r.pending[r.begin(r.pending):]
		default:
			r.pending = r.share.Take(math.MaxInt)
			if len(r.pending) == 0 {
				return true
			}
		}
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
