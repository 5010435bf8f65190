// Package report writes measurements as Markdown tables that also read well in
// a terminal.
package report

import (
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"
	"unicode/utf8"
)

// Table is a table under a heading and a note. Every row has a cell for each column.
type Table struct {
	Title, Note string
	Columns     []string
	Rows        [][]string
}

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Write writes t with its first column flush left and the others flush right.
// A table without rows writes nothing.
func (t *Table) Write(w io.Writer) error {
	if len(t.Rows) == 0 {
		return nil
	}
	widths, rule := make([]int, len(t.Columns)), make([]string, len(t.Columns))
	for i, name := range t.Columns {
		widths[i] = max(3, utf8.RuneCountInString(name))
		for _, row := range t.Rows {
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
		rule[i] = strings.Repeat("-", widths[i]-1) + ":"
	}
	rule[0] = strings.Repeat("-", widths[0])

	var text strings.Builder
	fmt.Fprintf(&text, "\n### %s\n\n%s\n\n", t.Title, t.Note)
	for _, row := range append([][]string{t.Columns, rule}, t.Rows...) {
		fmt.Fprintf(&text, "| %-*s |", widths[0], row[0])
		for i := 1; i < len(row); i++ {
			fmt.Fprintf(&text, " %*s |", widths[i], row[i])
		}
		text.WriteByte('\n')
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// None fills a cell that does not apply.
const None = "–"

// AtLeast returns the cell for a least value, such as "≥ 3× met". A target of
// zero gives [None].
func AtLeast(value, target float64, unit string) string {
	return verdict("≥", target, unit, value >= target)
}

// AtMost is [AtLeast] for a greatest value.
func AtMost(value, target float64, unit string) string {
	return verdict("≤", target, unit, value <= target)
}

func verdict(relation string, target float64, unit string, met bool) string {
	switch {
	case target == 0:
		return None
	case met:
		return fmt.Sprintf("%s %.4g%s met", relation, target, unit)
	}
	return fmt.Sprintf("%s %.4g%s **missed**", relation, target, unit)
}

// Machine describes the compiler and the processor, as far as it can be told.
func Machine() string {
	about := fmt.Sprintf("%s, %s/%s, %d cores", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	cpuinfo, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if model := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(cpuinfo); model != nil {
		about += " of " + string(model[1])
	}
	return about
}
