// Package results writes distances as CSV, TSV or JSON Lines, and sums up any
// number of them in constant memory: their count, sum, largest and histogram.
package results

import (
	"encoding/json"
	"regexp"
	"strings"
)

// Format is a kind of text table.
type Format string

// The formats.
const (
	CSV   Format = "csv"
	TSV   Format = "tsv"
	JSONL Format = "jsonl"
)

// A dialect is the text around the values of a row.
type dialect struct {
	header            string
	before            []string // for each column
	end               string
	infinity, missing string
	quote             func(name string) string
}

func (f Format) dialect(columns ...string) dialect {
	before := make([]string, len(columns))
	if f == JSONL {
		opening := "{"
		for i, column := range columns {
			before[i], opening = opening+quoteJSON(column)+":", ","
		}
		return dialect{before: before, end: "}\n", infinity: "null", missing: "null", quote: quoteJSON}
	}
	separator := ","
	if f == TSV {
		separator = "\t"
	}
	for i := 1; i < len(columns); i++ {
		before[i] = separator
	}
	return dialect{
		header: strings.Join(columns, separator) + "\n",
		before: before, end: "\n", infinity: "inf",
		quote: func(name string) string { return quoteCell(name, separator) },
	}
}

var negativeNumber = regexp.MustCompile(`^-(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)

// quoteCell keeps a name in one cell, and keeps a spreadsheet from running it.
// A name that looks guarded already gets one more mark, so that =1 and '=1 stay two.
func quoteCell(name, separator string) string {
	bare := strings.TrimLeft(name, "'")
	if strings.IndexAny(bare, "=+-@\t\r") == 0 && !negativeNumber.MatchString(bare) {
		name = "'" + name
	}
	// In many countries a spreadsheet splits at semicolons.
	if strings.ContainsAny(name, "\"\n\r\t;") || strings.Contains(name, separator) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

func quoteJSON(name string) string {
	text, _ := json.Marshal(name) // cannot fail for a string
	return string(text)
}
