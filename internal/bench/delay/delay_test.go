package main

import (
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum"
)

func TestRecordTimesTheCallAndTheEnd(t *testing.T) {
	var now time.Duration
	start := func() triples {
		now += 100
		return func(yield func(enum.Triple[int64]) bool) {
			defer func() { now += 50 }()
			for _, work := range []time.Duration{1, 2, 3} {
				if now += work; !yield(enum.Triple[int64]{}) {
					return
				}
			}
		}
	}
	clock := func() time.Duration { return now }
	assert.Equal(t, []wait{101, 2, 3, 50}, record(start, make([]wait, 9), clock))
	assert.Equal(t, []wait{101, 2, 50}, record(start, make([]wait, 3), clock))
}

func TestSummarizeDropsNoiseAndKeepsStalls(t *testing.T) {
	recorded := [][]wait{{900, 1, 70, 2, 3}, {4, 800, 75, 2, 3}, {5, 1, 72, 2, 700}}
	w := summarize(func() (next []wait) {
		next, recorded = recorded[0], recorded[1:]
		return next
	})
	assert.Equal(t, waits{least: []wait{4, 1, 70, 2, 3}, median: 3, tail: 900, max: 900}, w)
	longest, position := w.worst()
	assert.Equal(t, wait(70), longest)
	assert.Equal(t, 2, position)
}

func TestBothIteratorsGiveTheSameNumberOfOutputs(t *testing.T) {
	for _, tc := range cases() {
		r, err := tc.measure(3, 1000)
		require.NoError(t, err)
		assert.GreaterOrEqual(t, r.ours.outputs(), 9*8, r.name)
		assert.Equal(t, r.plain.outputs(), r.ours.outputs(), r.name)
	}
}

func TestLongCasesRunOnBatches(t *testing.T) {
	for _, tc := range cases() {
		if tc.output.long {
			g, err := tc.graph(40)
			require.NoError(t, err)
			path, err := tc.output.path(g, 64*g.NumVertices())
			require.NoError(t, err)
			assert.Regexp(t, "lanes|multi-source|hierarchy", path, tc.name())
		}
	}
}

func TestRunWritesTablesAndAPicture(t *testing.T) {
	c := config{side: 8, outputs: 1000, selected: regexp.MustCompile("^RowWise"), svg: filepath.Join(t.TempDir(), "waits.svg")}
	var out strings.Builder
	require.NoError(t, run(c, &out, io.Discard))
	assert.Regexp(t, `\| RowWise, unweighted grid \+ isolated +\| +128 \| +1000 \|`, out.String())
	assert.NotContains(t, out.String(), "Sorted")

	file, err := os.ReadFile(c.svg)
	require.NoError(t, err)
	var picture struct {
		Title string     `xml:"title"`
		Lines []struct{} `xml:"polyline"`
	}
	require.NoError(t, xml.Unmarshal(file, &picture))
	assert.Equal(t, "Wait for each output: RowWise, weighted grid, 64 vertices", picture.Title)
	assert.Len(t, picture.Lines, 2)

	c.selected = regexp.MustCompile("Bellman")
	assert.ErrorContains(t, run(c, &out, io.Discard), "no case matches")
}
