package bulk

import (
	"context"

	"github.com/distenum/distenum/internal/search/batch/tile"
)

// loan is the tile of a batch, which a worker lends to the calling goroutine. A batch that
// has no tile has a loan all the same, so that later ones need not wait for it.
type loan struct {
	batch    int
	tile     *tile.Tile
	returned chan struct{}
}

// relay runs the workers, and yields their tiles on the calling goroutine. A worker waits
// while its tile is being read. The workers end before relay returns, also if yield panics.
// It reports false if yield has returned false or a context has ended with a tile waiting.
func (j *Job) relay(yield func(*tile.Tile) bool) bool {
	ctx, stop := j.scope.Contexts.Join()
	loans := make(chan loan, j.workers())
	go func() {
		defer close(loans)
		j.run(ctx.Done(), func(batch int, t *tile.Tile) bool { return lend(ctx, loans, batch, t) })
	}()
	defer func() {
		stop()
		for range loans { // until the last worker has ended
		}
	}()
	ordered := j.scope.RowWise || j.scope.Backward
	early := map[int]loan{} // by batch: the loans that wait for their turn
	due := 0                // the batch whose turn it is
	for l := range loans {
		if !ordered {
			l.batch = due // any loan may go next
		}
		early[l.batch] = l
		for {
			next, arrived := early[due]
			if !arrived {
				break
			}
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

// lend sends the loan of a batch, and waits until its tile, if it has one, is returned. It
// reports false if ctx has ended.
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
