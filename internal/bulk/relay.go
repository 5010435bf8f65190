package bulk

import (
	"context"

	"github.com/distenum/distenum/internal/tile"
)

// loan is the tile of a batch, which a worker lends to the calling goroutine. A batch that
// has no tile has a loan all the same, so that later ones need not wait for it.
type loan struct {
	batch    int
	tile     *tile.Tile
	returned chan struct{}
}

// relay runs the workers, and yields their tiles. They end before it returns, also if
// yield panics. It reports false if yield has.
func (j *Job) relay(yield func(*tile.Tile) bool) bool {
	ctx, stop := j.scope.Contexts.Join()
	loans := make(chan loan, j.workers())
	go func() {
		defer close(loans)
		j.run(ctx.Done(), func(batch int, t *tile.Tile) bool { return lend(ctx, loans, batch, t) })
	}()
	defer func() {
		stop()
		for range loans {
		}
	}()
	ordered := j.scope.RowWise || j.scope.Backward
	early, due := map[int]loan{}, 0
	for l := range loans {
		if !ordered {
			l.batch = due
		}
		early[l.batch] = l
		for next, ok := early[due]; ok; next, ok = early[due] {
			if next.tile != nil && (ctx.Err() != nil || !yield(next.tile)) {
				return false
			}
			close(next.returned)
			delete(early, due)
			due++
		}
	}
	return true
}

// lend waits until t is returned, and reports false if ctx ends first.
func lend(ctx context.Context, loans chan<- loan, batch int, t *tile.Tile) bool {
	l := loan{batch, t, make(chan struct{})}
	loans <- l
	if t != nil {
		select {
		case <-l.returned:
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}
