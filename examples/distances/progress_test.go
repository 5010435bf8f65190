package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStageLines(t *testing.T) {
	start := time.Now()
	first, now := start.Add(5*time.Second), start.Add(15*time.Second)
	for want, s := range map[string]stage{
		"preparing, 15s":                {activity: "preparing", total: 9},
		"12,000,001 bytes, 1,200,000/s": {unit: "bytes", done: 12_000_001, doneAtFirst: 1},
		"[####            ]  25%  2,500,000 pairs, 200,000/s, 38s left": {unit: "pairs", total: 1e7, done: 25e5, doneAtFirst: 5e5},
		"[########        ]  50%  searching, 20s left":                  {activity: "searching", total: 8, done: 4, doneAtFirst: 2},
		"[                ]   0%  10 pairs, 1/s, 116 days left":         {unit: "pairs", total: 1.003e7, done: 10},
	} {
		s.start, s.first = start, first
		assert.Equal(t, want, s.line(now))
	}
}

func TestProgressFollowsANamedFile(t *testing.T) {
	text := pathGraph(30_000)
	path := filepath.Join(t.TempDir(), "graph.txt")
	require.NoError(t, os.WriteFile(path, []byte(text+"\x00"+text), 0o666)) // The NUL ends the run halfway.
	bar := newProgressBar(io.Discard)
	_, err := readGraph(&config{path: path}, nil, bar)
	require.Error(t, err)
	assert.EqualValues(t, 2*len(text)+1, bar.stage.total)
	assert.InEpsilon(t, len(text), bar.stage.done, 0.5)

	_, err = readGraph(&config{path: "-"}, strings.NewReader(triangle), bar)
	require.NoError(t, err)
	assert.Equal(t, "building the graph", bar.stage.activity)
}

func TestProgressFollowsTheMetrics(t *testing.T) {
	cfg, err := parseArgs([]string{"-metrics"})
	require.NoError(t, err)
	bar := newProgressBar(io.Discard)
	loaded, err := load(t.Context(), cfg, nil, bar)
	require.NoError(t, err)
	require.NoError(t, answer(t.Context(), task{inputs: loaded, cfg: cfg, out: io.Discard, bar: bar}, loaded.file.Int))
	assert.Contains(t, bar.stage.line(time.Now()), "100%  computing the metrics")
}

func TestProgressBarLeavesNoTrace(t *testing.T) {
	var screen strings.Builder
	bar := newProgressBar(&screen)
	bar.begin(stage{activity: "reading"})
	bar.show()
	bar.hide()
	assert.Empty(t, screen.String(), "a short run")

	bar.show()
	bar.draw()
	fmt.Fprintln(bar, "message")
	bar.draw()
	fmt.Fprintln(bar.yieldTo(&screen), "output")
	bar.draw()
	assert.Regexp(t, `^(\rreading, \d+s)+\r +\rmessage\n(\rreading, \d+s)+\r +\routput\n$`, screen.String())
}
