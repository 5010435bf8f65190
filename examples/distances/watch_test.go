package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/distenum/distenum/internal/query/progress"
)

func TestStatsNameEachMethodOnce(t *testing.T) {
	var screen strings.Builder
	j := &job[int64]{task: task{cfg: &config{stats: true}, bar: newProgressBar(&screen)}}
	tracker := progress.Start(j.watch(t.Context(), "rows", j.bar.follow), 10)
	for _, method := range []string{"lanes", "sweeps", "lanes"} {
		tracker.SetMethod(method)
		tracker.Advance(2)
	}
	j.writeBulkStats()
	assert.Contains(t, screen.String(), "method: rows by lanes, then sweeps\n")
	assert.EqualValues(t, 6, j.bar.stage.done)
	assert.EqualValues(t, 10, j.bar.stage.total)
}
