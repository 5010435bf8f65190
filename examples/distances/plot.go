package main

import (
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/distenum/distenum/examples/internal/results"
)

// The picture, and the edges of the chart inside it.
const (
	plotWidth, plotHeight = 800, 450
	chartLeft, chartRight = 110, 770
	chartTop, chartBottom = 80, 390
)

func plotTitle(cfg *config) string {
	const longest = 80
	title := "Distances"
	if len(cfg.pairs.From) > 0 {
		title += " from " + cfg.pairs.From.String()
	}
	if len(cfg.pairs.To) > 0 {
		title += " to " + cfg.pairs.To.String()
	}
	if cfg.tripsPath != "" {
		title += " of " + filepath.Base(cfg.tripsName())
	}
	title += " in " + filepath.Base(cfg.inputName())
	if letters := []rune(title); len(letters) > longest {
		return string(letters[:longest]) + "…"
	}
	return title
}

// writePlot draws the histogram of r as SVG.
func writePlot(out io.Writer, title string, r results.Report) error {
	svg := new(strings.Builder)
	fmt.Fprintf(svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="sans-serif" font-size="12" text-anchor="middle">`+"\n", plotWidth, plotHeight)
	fmt.Fprintf(svg, "<title>%s</title>\n", escapeXML(title))
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	drawText(svg, plotWidth/2, 30, `font-size="17"`, title)

	caption := fmt.Sprintf("%s pairs, %s unreachable", groupDigits(r.Pairs), groupDigits(r.Unreachable))
	if r.Pairs > 0 {
		caption += fmt.Sprintf(", mean %s, %s %s", formatShort(r.Mean(), 4), r.LargestName(), formatShort(r.Largest(), 6))
		drawChart(svg, r.Histogram)
	}
	if r.Partial != "" {
		caption += " (partial: " + r.Partial + ")"
	}
	drawText(svg, plotWidth/2, 52, `fill="#555"`, caption)
	svg.WriteString("</svg>\n")
	_, err := io.WriteString(out, svg.String())
	return err
}

func drawChart(svg *strings.Builder, h results.Histogram) {
	bins := h.Bins()
	peak := float64(results.Tallest(bins))
	step := max(roundStep(peak, 5), 1)
	counts := axis{0, math.Ceil(peak/step) * step, chartBottom, chartTop}
	for _, count := range counts.ticks(step) {
		y := counts.place(count)
		fmt.Fprintf(svg, `<path d="M%d %.1fH%d" stroke="#ddd"/>`+"\n", chartLeft, y, chartRight)
		drawText(svg, chartLeft-8, y+4, `text-anchor="end"`, formatShort(count, tickDigits))
	}

	// The bar of a single whole distance stands over that distance.
	low := bins[0].From
	high := min(bins[len(bins)-1].To, math.MaxFloat64)
	shift := 0.0
	finest := 0.0
	if h.Whole || h.AllZero() {
		shift, finest = 0.5, 1
	}
	distances := axis{low - shift, high - shift, chartLeft, chartRight}
	for _, b := range bins {
		const gap, lowestBar = 1, 2
		if b.Count > 0 {
			left, right := distances.place(b.From-shift), distances.place(min(b.To, high)-shift)
			top := min(counts.place(float64(b.Count)), chartBottom-lowestBar)
			fmt.Fprintf(svg, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="#3b6ea5"><title>%s: %s</title></rect>`+"\n",
				left+gap, top, right-left-2*gap, chartBottom-top, b.Label, groupDigits(b.Count))
		}
	}
	const letterWidth = 7
	labelWidth := letterWidth * (3 + max(len(formatShort(low, 3)), len(formatShort(high, 3))))
	most := min((chartRight-chartLeft)/labelWidth, 12)
	for _, d := range distances.ticks(max(roundStep(high-low, most), finest)) {
		x := distances.place(d)
		fmt.Fprintf(svg, `<path d="M%.1f %dv4" stroke="#333"/>`+"\n", x, chartBottom+2)
		drawText(svg, x, chartBottom+20, `fill="#333"`, formatShort(d, tickDigits))
	}
	drawText(svg, (chartLeft+chartRight)/2, plotHeight-16, `font-size="14"`, "distance")
	drawText(svg, -(chartTop+chartBottom)/2, 20, `font-size="14" transform="rotate(-90)"`, "pairs")
}

// An axis lays the values from low to high on the pixels from start to end.
type axis struct{ low, high, start, end float64 }

func (a axis) place(value float64) float64 {
	return a.start + (value-a.low)/(a.high-a.low)*(a.end-a.start)
}

// ticks returns the multiples of step on the axis.
func (a axis) ticks(step float64) []float64 {
	var ticks []float64
	for i := int(math.Ceil(a.low / step)); float64(i) <= a.high/step; i++ {
		ticks = append(ticks, float64(i)*step)
	}
	return ticks
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that covers span in the given
// number of steps.
func roundStep(span float64, steps int) float64 {
	least := span / float64(steps)
	power := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= least {
			return digit * power
		}
	}
	return 10 * power
}

// tickDigits tell any two ticks apart, and hide the rounding error of a step.
const tickDigits = 6

// formatShort writes x to the given number of digits, but keeps and groups all those before
// the point while they fit beside the chart.
func formatShort(x float64, digits int) string {
	if size := math.Abs(x); size < 1e10 && (x == math.Trunc(x) || size >= math.Pow10(digits-1)) {
		return groupDigits(int64(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}

func drawText(svg *strings.Builder, x, y float64, style, text string) {
	fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, style, escapeXML(text))
}

func escapeXML(text string) string {
	escaped := new(strings.Builder)
	_ = xml.EscapeText(escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
