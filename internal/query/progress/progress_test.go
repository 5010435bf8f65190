package progress_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/internal/query/progress"
)

func TestWatcherHearsEachChangeOnce(t *testing.T) {
	var heard []progress.Report
	ctx := progress.WithWatcher(t.Context(), func(r progress.Report) { heard = append(heard, r) })
	tracker := progress.Start(ctx, 10)
	tracker.SetMethod("BFS")
	tracker.SetMethod("BFS")
	tracker.Advance(4)
	tracker.Advance(7)
	tracker.Finish()
	assert.Equal(t, []progress.Report{
		{Total: 10},
		{Method: "BFS", Total: 10},
		{Method: "BFS", Done: 4, Total: 10},
		{Method: "BFS", Done: 10, Total: 10},
	}, heard)
}

func TestCallWithoutWatcherHasNoTracker(t *testing.T) {
	tracker := progress.Start(t.Context(), 10)
	assert.Nil(t, tracker)
	assert.NotPanics(t, tracker.Finish)
}
