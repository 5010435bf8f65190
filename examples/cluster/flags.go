package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
)

const (
	defaultShards = 8     // not the number of cores: a second run must split as the first did
	mostShards    = 99999 // the name of a part has five digits
)

type config struct {
	in, out string
	input   cli.Input
	pairs   cli.Selection
	product
}

const helpIntro = `Usage: cluster -in FILE -out DIR [-shards K] [flags]

Computes the shortest distances of a graph with Apache Beam, and writes them to
DIR in K parts. A second run does only the parts that are missing. A path is
local, or starts with gs:// or s3://.

Beam's own flags, such as -runner, -endpoint and -environment_type, send the job
to a cluster. Without them it runs in this process, and opens no port.

Flags:
`

func writeHelp(w io.Writer) error {
	help := new(strings.Builder)
	flags := flag.NewFlagSet("cluster", flag.ContinueOnError)
	new(config).register(flags)
	flags.SetOutput(help)
	flags.PrintDefaults()
	_, err := io.WriteString(w, helpIntro+help.String())
	return err
}

func (c *config) register(f *flag.FlagSet) {
	c.input.Register(f)
	c.pairs.Register(f)
	c.Format = parquetFormat
	f.StringVar(&c.in, "in", "", "read the graph from `FILE`, which every worker must be able to reach")
	f.StringVar(&c.out, "out", "", "write to the folder `DIR`")
	f.IntVar(&c.Shards, "shards", defaultShards, "split the work in `K` parts")
	f.Func("format", "write as `FORMAT`: parquet, csv, tsv or jsonl (default parquet)", cli.OneOf(&c.Format, parquetFormat, results.CSV, results.TSV, results.JSONL))
	f.BoolVar(&c.Summary, "summary", false, "write the count, mean, diameter and a histogram instead of the pairs")
	f.BoolVar(&c.Metrics, "metrics", false, "write the closeness, harmonic centrality and eccentricity of each vertex instead of the pairs")
}

// parseArgs uses the global flags, as Beam's are there. It can be called only once.
func parseArgs(args []string) (*config, error) {
	c := new(config)
	flag.CommandLine.Init("cluster", flag.ContinueOnError)
	flag.CommandLine.SetOutput(io.Discard)
	c.register(flag.CommandLine)
	if err := flag.CommandLine.Parse(args); err != nil {
		return nil, err
	}
	if flag.NArg() > 0 {
		return nil, fmt.Errorf("unexpected argument %q; -in names the graph", flag.Arg(0))
	}
	return c, nil
}

// check finds the faults that do not depend on the graph. A worker has none of these flags.
func (c *config) check() error {
	switch {
	case c.in == "" || c.out == "":
		return errors.New("-in and -out are both needed")
	case c.in == "-":
		return errors.New("-in needs a file: workers cannot read standard input")
	case c.Shards < 1 || c.Shards > mostShards:
		return fmt.Errorf("-shards needs a number from 1 to %d, not %d", mostShards, c.Shards)
	case c.Metrics && c.pairs.Unordered:
		return errors.New("-metrics and -unordered do not combine: the metrics of a vertex need its whole row")
	}
	return cmp.Or(checkFolderPath(c.out), c.input.Check(), c.pairs.Check(c.input))
}
