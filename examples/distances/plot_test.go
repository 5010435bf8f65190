package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/results"
)

type picture struct {
	Title string   `xml:"title"`
	Texts []string `xml:"text"`
	Rects []struct {
		Height string `xml:"height,attr"`
		Title  string `xml:"title"`
	} `xml:"rect"`
}

func (p picture) bars() (titles []string) {
	for _, bar := range p.Rects[1:] { // after the background
		titles = append(titles, bar.Title)
	}
	return titles
}

func plotOf[W results.Weight](t *testing.T, distances ...W) (p picture) {
	s := results.NewSummary[W]()
	results.Add(s, distances)
	var svg strings.Builder
	require.NoError(t, writePlot(&svg, "", results.Report{Summary: s}))
	assert.NotContains(t, svg.String(), "NaN")
	require.NoError(t, xml.Unmarshal([]byte(svg.String()), &p))
	return p
}

func TestPlot(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plot.svg")
	assert.Len(t, distances("<b>& x 1\nx y 1\n", "-from <b>& - -plot", path).rows(t), 3)

	text, err := os.ReadFile(path)
	require.NoError(t, err)
	var p picture
	require.NoError(t, xml.Unmarshal(text, &p))
	assert.Equal(t, "Distances from <b>& in standard input", p.Title)
	assert.Equal(t, []string{"1: 1", "2: 1"}, p.bars())
}

func TestPlotHasRoundTicks(t *testing.T) {
	assert.Subset(t, plotOf[int64](t, 3, 50_000, 77_403).Texts,
		[]string{"10,000", "40,000", "70,000", "3 pairs, 0 unreachable, mean 42,469, largest 77,403"})
	assert.Subset(t, plotOf(t, -0.35, 0.01, 0.62).Texts,
		[]string{"-0.3", "0", "0.3", "0.6", "3 pairs, 0 unreachable, mean 0.09333, largest 0.62"})
}

func TestPlotShowsEveryBin(t *testing.T) {
	p := plotOf(t, append(make([]int64, 100_000), 5)...)
	assert.Equal(t, []string{"0: 100,000", "5: 1"}, p.bars())
	assert.Equal(t, "2.0", p.Rects[2].Height)

	for _, d := range []float64{0, 1e-310, 1.79e308} {
		assert.Len(t, plotOf(t, d).bars(), 1, d)
	}
}
