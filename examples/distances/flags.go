package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
)

// unlimited is -limit or -max-memory when it is not given.
const unlimited = math.MaxInt64

type config struct {
	path    string // empty for the built-in graph
	input   cli.Input
	reverse bool

	largestComponent bool
	save             string

	tripsPath   string // of -pairs
	tripColumns cli.Columns

	pairs            cli.Selection
	shard            cli.Shard
	order            string
	nextHops, paths  bool
	alternatives     int // or 0
	workers          int
	limit, maxMemory int64

	output, plot     string
	format           results.Format
	summary, metrics bool
	scaledCloseness  bool
	betweenness      bool
	top              int // or 0
	rankBy           string
	diameter         bool
	stats, version   bool
}

const helpIntro = `Usage: distances [flags] [FILE]

Writes the shortest distances of a graph as CSV, as they are found. FILE is an
edge list (SNAP, CSV, TSV) or in one of the formats under -input-format, plain
or compressed; "-" is standard input. Without FILE, a small built-in graph is used.

Examples:
  distances -from Harbour                            one source, nearest first
  distances -order sorted -no-self -limit 20 g.gr    the 20 closest pairs
  distances -undirected -within 2 friends.txt.gz     friends of friends
  distances -closest 10 -no-self roads.gr            the 10 nearest of each
  distances -weight km -from A -to B -to C map.csv   from A to B and to C
  distances -from Harbour -to Station -paths         one route, with its vertices
  distances -pairs trips.csv roads.gr                a list of trips, in order
  distances -from A -to B -alternatives 3 roads.gr   the three shortest routes
  distances -save roads.bin roads.gr                 prepare once, and store
  distances -next-hops -format jsonl net.graphml     a routing table
  distances -summary -plot hops.svg power.graph      mean, diameter, histogram
  distances -metrics -o closeness.csv power.graph    a row for each vertex
  distances -metrics -top 9 -by betweenness net.gml  the most central vertices
  distances -diameter roads.gr                       farthest pair, radius, center
  distances -from-file depots.txt -o m.npy roads.gr  a matrix for NumPy
  distances -shard 3/8 -o part3.csv roads.gr         one of eight parts

Flags:
`

func writeHelp(w io.Writer) error {
	help := new(strings.Builder)
	flags := newFlagSet(new(config))
	flags.SetOutput(help)
	flags.PrintDefaults()
	_, err := io.WriteString(w, helpIntro+help.String())
	return err
}

func newFlagSet(c *config) *flag.FlagSet {
	*c = config{shard: cli.Shard{Of: 1}, order: "all", limit: unlimited, maxMemory: unlimited}
	f := flag.NewFlagSet("distances", flag.ContinueOnError)
	f.SetOutput(io.Discard)
	c.input.Register(f)
	c.pairs.Register(f)
	f.BoolVar(&c.reverse, "reverse", false, "turn every edge round, which gives inward figures")

	f.BoolVar(&c.largestComponent, "largest-component", false, "keep only the largest component; of a directed graph, the largest strong one")
	f.StringVar(&c.save, "save", "", "prepare the graph and store it with its names in `FILE`, which later runs load in milliseconds")
	f.Func("pairs", "answer the origins and destinations in the table `FILE`, in its order", c.setTripsPath)
	f.Func("pair-columns", "take the ends of -pairs from the columns `FROM,TO`, by name or position", c.tripColumns.Set)
	f.Func("shard", "only part `I/K` of the pairs, from 0/K on; the K parts hold each pair once", c.shard.Set)
	f.Func("order", "`ORDER` of the pairs: all (any, fastest), rows (by source, then distance) or sorted (by distance) (default all)", cli.OneOf(&c.order, "all", "rows", "sorted"))
	f.BoolVar(&c.nextHops, "next-hops", false, "add the second vertex of a shortest path")
	f.BoolVar(&c.paths, "paths", false, "add the vertices of a shortest path")
	f.Func("alternatives", "write the `K` shortest paths of one -from and -to, or of each trip in -pairs", cli.Count(&c.alternatives, 1))
	f.Func("limit", "stop after `K` pairs", cli.Count(&c.limit, 0))
	f.IntVar(&c.workers, "workers", 1, "search on `N` threads; not with -order sorted")
	f.Func("max-memory", "stop once the searches hold more than `SIZE`, such as 2GiB", cli.Size(&c.maxMemory))

	f.StringVar(&c.output, "o", "", "write to `FILE`, whose extension picks the format: .csv, .tsv or .jsonl, each also with .gz, or .npy for a matrix")
	f.Func("format", "write as `FORMAT`: csv, tsv or jsonl (default csv)", cli.OneOf(&c.format, results.CSV, results.TSV, results.JSONL))
	f.BoolVar(&c.summary, "summary", false, "write the count, mean, diameter and a histogram instead of the pairs")
	f.BoolVar(&c.metrics, "metrics", false, "write the closeness, harmonic centrality and eccentricity of each vertex instead of the pairs")
	f.BoolVar(&c.scaledCloseness, "scaled-closeness", false, "add to -metrics the closeness times the share of vertices reached, for a disconnected graph")
	f.BoolVar(&c.betweenness, "betweenness", false, "add to -metrics the share of shortest paths that pass through each vertex")
	f.Func("top", "keep the `K` rows of -metrics with the greatest values in the column of -by", cli.Count(&c.top, 1))
	f.Func("by", fmt.Sprintf("the `COLUMN` that -top ranks by, one of %v", rankColumns), cli.OneOf(&c.rankBy, rankColumns...))
	f.BoolVar(&c.diameter, "diameter", false, "write the diameter, a farthest pair, the radius and a center instead of the pairs")
	f.StringVar(&c.plot, "plot", "", "also draw the histogram to `FILE.svg`")
	f.BoolVar(&c.stats, "stats", false, "report the method, steps, delay and memory on standard error")
	f.BoolVar(&c.version, "version", false, "print the version and exit")
	return f
}

func (c *config) setTripsPath(path string) error {
	switch {
	case path == "":
		return errors.New("the file name is empty")
	case c.tripsPath != "":
		return errors.New("it takes one file, and is given twice")
	}
	c.tripsPath = path
	return nil
}

func parseArgs(args []string) (*config, error) {
	c := new(config)
	flags := newFlagSet(c)
	// Package flag stops at the first file name, but people put flags after it too.
	var paths []string
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			break
		}
		paths, args = append(paths, flags.Arg(0)), flags.Args()[1:]
	}
	switch {
	case len(paths) > 1:
		return nil, fmt.Errorf("expected one file, found %q", paths)
	case len(paths) == 1 && paths[0] == "":
		return nil, errors.New("the file name is empty")
	case len(paths) == 1:
		c.path = paths[0]
	}
	if err := c.pickFormat(); err != nil {
		return nil, err
	}
	c.scaledCloseness = c.scaledCloseness || c.metrics && c.rankBy == scaledCloseness
	c.betweenness = c.betweenness || c.metrics && c.rankBy == betweenness
	if err := c.check(); err != nil {
		return nil, err
	}
	c.paths = c.paths || c.alternatives > 0
	c.output = cmp.Or(c.save, c.output)
	return c, nil
}
