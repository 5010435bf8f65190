package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/distenum/distenum/examples/internal/results"
)

// npy is the one format that is no table.
const npy results.Format = "npy"

var extensions = map[string]results.Format{
	".csv": results.CSV, ".tsv": results.TSV, ".jsonl": results.JSONL, ".ndjson": results.JSONL, ".npy": npy,
}

// extension returns that of the -o file in lower case, and whether .gz follows it.
func (c *config) extension() (extension string, gzipped bool) {
	name, gzipped := strings.CutSuffix(strings.ToLower(c.output), ".gz")
	return filepath.Ext(name), gzipped
}

// pickFormat settles the format from -format and the name of the -o file.
func (c *config) pickFormat() error {
	if c.output == "-" {
		c.output = ""
	}
	extension, gzipped := c.extension()
	named, known := extensions[extension]
	if (c.summary || c.diameter) && extension == ".json" { // one line of JSON Lines is JSON
		named, known = results.JSONL, true
	}
	switch {
	case known && c.format != "" && c.format != named:
		return fmt.Errorf("-format %s does not fit the name of -o %s", c.format, c.output)
	case known && c.summary && named != results.JSONL:
		return fmt.Errorf("-summary writes text or JSON, so -o needs a name such as summary.txt or summary.json, not %s", c.output)
	case named == npy && gzipped:
		return errors.New("-o cannot compress a matrix, whose rows are written in any order")
	case extension == ".parquet":
		return errors.New("-o cannot write Parquet; the program in examples/cluster does, on one machine too")
	case !known && extension != "" && c.format == "" && !c.summary:
		return fmt.Errorf("-o knows no format for %q: use .csv, .tsv, .jsonl or .npy, or give -format", extension)
	}
	c.format = cmp.Or(c.format, named, results.CSV)
	return nil
}
