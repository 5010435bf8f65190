package bench

import (
	"bytes"
	"flag"
	"fmt"
	"html"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
)

// The frame of the plot, and the number of points on a line.
const (
	width, height            = 760, 340
	left, right, top, bottom = 64, 640, 58, 292
	columns                  = 288
)

// The picture has no background, so its colours must show on white and on black.
const (
	textColor  = "#7a828e"
	oursColor  = "#2f81f7"
	plainColor = "#d9730d"
)

// plot has outputs from left to right, and waits upwards on a logarithmic scale.
type plot struct {
	bytes.Buffer
	outputs         int
	lowest, highest float64 // powers of ten, in nanoseconds
}

var svgFile = flag.String("svg", "", "the `file` into which BenchmarkFigure draws")

// BenchmarkFigure draws the waits of RowWise beside those of an iterator that computes a
// row and then yields it.
func BenchmarkFigure(b *testing.B) {
	if *svgFile == "" {
		b.Skip("-svg names no file")
	}
	g, outputs := weighted(grid(scaled(delayVertices))), scaled(delayOutputs)
	bed := newBed(g)
	title := fmt.Sprintf("Wait for each output: RowWise, weighted grid, %d vertices", g.NumVertices())
	everyPair := bed.resolve(request{call: callRowWise})
	for b.Loop() {
		ours := timeWaits(func() triples { return apsd.RowWise(g) }, outputs)
		plain := timeWaits(func() triples { return bed.plainTriples(everyPair) }, outputs)
		require.NoError(b, os.WriteFile(*svgFile, draw(title, ours.least, plain.least), 0o644))
	}
}

// draw returns an SVG of as many waits of both iterators.
func draw(title string, ours, plain []wait) []byte {
	shown := len(ours)
	ours, plain = peaks(ours), peaks(plain)
	both := slices.Concat(ours, plain)
	p := &plot{outputs: shown - 1, lowest: math.Floor(exponent(slices.Min(both)))}
	p.highest = math.Floor(exponent(slices.Max(both))) + 1

	fmt.Fprintf(p, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%[2]d"`+
		` font-family="sans-serif" font-size="13" role="img">`+"\n<title>%s</title>\n", width, height, html.EscapeString(title))
	p.text(left, 20, "start", textColor, title)
	p.text(left, 39, "start", textColor,
		fmt.Sprintf("Each point is the longest of about %d waits, each the least of three runs.", shown/len(ours)))
	p.axes()
	p.line(plain, plainColor)
	p.line(ours, oursColor)

	oursY := p.y(exponent(slices.Max(ours)))
	plainY := min(p.y(exponent(slices.Max(plain))), oursY-40) // the labels must not overlap
	p.label(plainY, plainColor, "plain iterator", slices.Max(plain))
	p.label(oursY, oursColor, "distenum", slices.Max(ours))
	p.WriteString("</svg>\n")
	return p.Bytes()
}

// peaks thins waits to one for each column. It keeps the longest, so that no
// stall is lost.
func peaks(waits []wait) []wait {
	var longest []wait
	for chunk := range slices.Chunk(waits, (len(waits)+columns-1)/columns) {
		longest = append(longest, slices.Max(chunk))
	}
	return longest
}

func exponent(w wait) float64 { return math.Log10(float64(max(w, 1))) }

func (p *plot) x(share float64) float64 { return left + share*(right-left) }

func (p *plot) y(exponent float64) float64 {
	return bottom - (exponent-p.lowest)/(p.highest-p.lowest)*(bottom-top)
}

func (p *plot) axes() {
	for e := p.lowest; e <= p.highest; e++ {
		fmt.Fprintf(p, `<path d="M%d %.1fH%d" stroke="%s" stroke-opacity=".3"/>`+"\n", left, p.y(e), right, textColor)
		p.text(left-8, p.y(e)+4, "end", textColor, wait(min(math.Pow(10, e), math.MaxUint32)).String())
	}
	const ticks = 5
	for tick := range ticks + 1 {
		share := float64(tick) / ticks
		p.text(p.x(share), bottom+19, "middle", textColor, fmt.Sprintf("%.3g", share*float64(p.outputs)/1e6))
	}
	p.text(p.x(0.5), bottom+39, "middle", textColor, "millions of outputs")
}

func (p *plot) line(waits []wait, color string) {
	fmt.Fprintf(p, `<polyline fill="none" stroke="%s" stroke-width="1.5" stroke-linejoin="round" points="`, color)
	for i, w := range waits {
		fmt.Fprintf(p, "%.0f,%.1f ", p.x(float64(i)/float64(len(waits))), p.y(exponent(w)))
	}
	p.WriteString("\"/>\n")
}

func (p *plot) label(y float64, color, name string, worst wait) {
	p.text(right+10, y+4, "start", color, name)
	p.text(right+10, y+20, "start", color, "worst "+worst.String())
}

func (p *plot) text(x, y float64, anchor, color, s string) {
	fmt.Fprintf(p, `<text x="%.0f" y="%.0f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, color, html.EscapeString(s))
}
