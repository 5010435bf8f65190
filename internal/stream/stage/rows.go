package stage

import (
	"math"

	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/query/scope"
)

// Rows is the stage that gives one row after another.
type Rows struct {
	singles
	share   scope.Share
	pending []int32 // taken from the share, and not yet begun
}

// NewRows returns the stage that runs row from each source of a share.
func NewRows(row *Row, share scope.Share) *Rows {
	return arena.Copy(row.filter.Meter, Rows{singles: makeSingles(row), share: share})
}

// Rewind implements Repeatable.
func (r *Rows) Rewind() {
	r.share.Rewind()
	r.singles = makeSingles(r.row)
}

// Work implements credit.Producer.
func (r *Rows) Work() bool {
	for !r.row.filter.Meter.Spent() {
		switch {
		case r.running:
			r.workOnRow()
		case len(r.pending) > 0:
			taken := r.begin(r.pending)
			r.pending = r.pending[taken:]
		default:
			r.pending = r.share.Take(math.MaxInt)
			if len(r.pending) == 0 {
				return true
			}
		}
	}
	return false
}

// Merged is the stage that runs a [Row] once, from several sources together.
type Merged struct {
	*Row
	sources []int32
}

// NewMerged returns the stage that runs row from all of the sources. The row must come from
// [NewNearest] or [NewKNearest].
func NewMerged(row *Row, sources []int32) *Merged {
	row.Begin(sources)
	return &Merged{row, sources}
}

// Rewind implements Repeatable.
func (m *Merged) Rewind() { m.Begin(m.sources) }
