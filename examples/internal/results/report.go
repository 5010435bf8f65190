package results

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A Report is a summary with what a reader must know about the pairs that it covers.
type Report struct {
	*Summary
	Complete bool   // whether the query kept every finite distance
	Partial  string // why the run ended early, if it did
}

// LargestName says what the largest distance may be called.
func (r Report) LargestName() string {
	if r.Complete && r.Partial == "" {
		return "diameter"
	}
	return "largest"
}

// Write writes one line of JSON if format is JSON Lines, and else text for people.
func (r Report) Write(out io.Writer, format Format) error {
	render := r.text
	if format == JSONL {
		render = r.json
	}
	if _, err := io.WriteString(out, render()); err != nil {
		return fmt.Errorf("cannot write the summary: %w", err)
	}
	return nil
}

type figure struct{ name, value string }

func (r Report) figures() []figure {
	figures := []figure{{"pairs", fmt.Sprint(r.Pairs)}, {"unreachable", fmt.Sprint(r.Unreachable)}}
	if r.Pairs == 0 {
		return figures
	}
	sum, largest := formatReal(r.Real.Sum), formatReal(r.Real.Largest)
	if r.Histogram.Whole {
		sum, largest = r.Whole.Sum.big().String(), fmt.Sprint(r.Whole.Largest)
	}
	return append(figures, figure{"sum", sum}, figure{"mean", formatReal(r.Mean())}, figure{r.LargestName(), largest})
}

// formatReal leaves out the last digits, which depend on the order of the sums.
func formatReal(x float64) string { return strconv.FormatFloat(x, 'g', 12, 64) }

func (r Report) text() string {
	text := new(strings.Builder)
	if r.Partial != "" {
		fmt.Fprintln(text, "partial:", r.Partial)
	}
	for _, f := range r.figures() {
		fmt.Fprintf(text, "%-12s %s\n", f.name, f.value)
	}
	if r.Pairs > 0 {
		writeBars(text, r.Histogram.Bins())
	}
	return text.String()
}

func writeBars(text *strings.Builder, bins []Bin) {
	const longestBar = 40
	peak := Tallest(bins)
	labelWidth, countWidth := len("distance"), max(len("pairs"), len(strconv.FormatInt(peak, 10)))
	for _, b := range bins {
		labelWidth = max(labelWidth, len(b.Label))
	}
	fmt.Fprintf(text, "\n%*s  %*s\n", labelWidth, "distance", countWidth, "pairs")
	for _, b := range bins {
		fmt.Fprintf(text, "%*s  %*d", labelWidth, b.Label, countWidth, b.Count)
		if b.Count > 0 {
			text.WriteString("  " + strings.Repeat("#", max(1, int(longestBar*float64(b.Count)/float64(peak)))))
		}
		text.WriteByte('\n')
	}
}

func (r Report) json() string {
	text := new(strings.Builder)
	fmt.Fprintf(text, `{"partial":%t`, r.Partial != "")
	for _, f := range r.figures() {
		fmt.Fprintf(text, `,%q:%s`, f.name, orNull(f.value))
	}
	var bins []string
	for _, b := range r.Histogram.Bins() {
		bins = append(bins, fmt.Sprintf(`{"from":%s,"below":%s,"pairs":%d}`, formatEdge(b.From), formatEdge(b.To), b.Count))
	}
	fmt.Fprintf(text, `,"histogram":[%s]}`+"\n", strings.Join(bins, ","))
	return text.String()
}

func formatEdge(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) <= 1<<63 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return orNull(strconv.FormatFloat(x, 'g', -1, 64))
}

// orNull stands in for a float that has overflowed, which JSON cannot hold.
func orNull(number string) string {
	if !json.Valid([]byte(number)) {
		return "null"
	}
	return number
}
