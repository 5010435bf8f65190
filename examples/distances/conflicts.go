package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/distenum/distenum/examples/internal/cli"
)

// check finds the conflicts that do not depend on the graph, before it is read.
func (c *config) check() error {
	switch {
	case c.workers < 1:
		return fmt.Errorf("-workers needs at least 1, not %d", c.workers)
	case c.plot != "" && !strings.EqualFold(filepath.Ext(c.plot), ".svg"):
		// This also keeps "-plot graph.txt" from overwriting the graph.
		return fmt.Errorf("-plot needs a file name that ends in .svg, not %q", c.plot)
	case c.scaledCloseness && !c.metrics:
		return errors.New("-scaled-closeness needs -metrics, to which it adds a column")
	case c.betweenness && !c.metrics:
		return errors.New("-betweenness needs -metrics, to which it adds a column")
	case (c.top > 0) != (c.rankBy != ""), c.top > 0 && !c.metrics:
		return fmt.Errorf("-top K needs -metrics and -by with the column to rank by, one of %v", rankColumns)
	case c.alternatives > 0 && c.tripsPath == "" && (len(c.pairs.From) != 1 || len(c.pairs.To) != 1):
		return errors.New("-alternatives needs one -from and one -to, or a table of trips in -pairs")
	case c.save == "-":
		return errors.New("-save needs the name of a file")
	case c.tripColumns != cli.Columns{} && c.tripsPath == "":
		return errors.New("-pair-columns needs -pairs, whose columns it names")
	case c.tripsPath == "-" && c.path == "-":
		return errors.New("standard input cannot hold both the graph and the table of -pairs")
	}
	for _, conflict := range c.conflicts() {
		if err := conflict.check(); err != nil {
			return err
		}
	}
	return cmp.Or(c.input.Check(), c.pairs.Check(c.input))
}

// A use is a flag, and whether it is in effect.
type use struct {
	flag  string
	given bool
}

// A conflict says why a flag does not combine with any of some others.
type conflict struct {
	use
	others []use
	reason string
}

func (c conflict) check() error {
	for _, other := range c.others {
		if c.given && other.given {
			return fmt.Errorf("%s and %s do not combine: %s", c.flag, other.flag, c.reason)
		}
	}
	return nil
}

func (c *config) conflicts() []conflict {
	var (
		order        = use{"-order " + c.order, c.order != "all"}
		unordered    = use{"-unordered", c.pairs.Unordered}
		within       = use{"-within", c.pairs.Within != ""}
		nextHops     = use{"-next-hops", c.nextHops}
		paths        = use{"-paths", c.paths}
		maxMemory    = use{"-max-memory", c.maxMemory != unlimited}
		summary      = use{"-summary", c.summary}
		pairs        = use{"-pairs", c.tripsPath != ""}
		metrics      = use{"-metrics", c.metrics}
		diameter     = use{"-diameter", c.diameter}
		alternatives = use{"-alternatives", c.alternatives > 0}
		limit        = use{"-limit", c.limit != unlimited}
		plot         = use{"-plot", c.plot != ""}
		closest      = use{"-closest", c.pairs.Closest > 0}
		shard        = use{"-shard", c.shard.Of > 1}
		matrix       = use{"-o FILE.npy", c.format == npy}
	)
	needSinglePairs := []use{order, unordered, nextHops, paths, alternatives, pairs, maxMemory, summary, limit, plot}
	choosePairs := []use{
		{"-from or -from-file", len(c.pairs.From) > 0}, {"-to or -to-file", len(c.pairs.To) > 0}, closest, shard,
	}
	dropPairs := []use{{"-no-self", c.pairs.NoSelf}, {"-reachable", c.pairs.Reachable}, unordered}
	return []conflict{
		{diameter, []use{metrics, matrix, summary}, "each writes a result of its own"},
		{metrics, []use{matrix}, "each writes a result of its own"},
		{metrics, needSinglePairs, "metrics are computed in bulk, without single pairs"},
		{matrix, needSinglePairs, "a matrix is computed in bulk, without single pairs"},
		{diameter, needSinglePairs, "the diameter is found in a few searches, without single pairs"},
		{diameter, append(slices.Clone(choosePairs), within), "the diameter is that of the whole graph; -summary gives the largest of some distances"},
		{pairs, slices.Concat(choosePairs, dropPairs, []use{order}), "each row of the table gets one answer, in its order"},
		{pairs, []use{maxMemory}, "only a stream measures its memory"},
		{paths, []use{summary}, "a summary has no single pairs"},
		{paths, []use{nextHops}, "the next hop is the second vertex of the path"},
		{alternatives, append(dropPairs, order, closest, shard, maxMemory, nextHops, summary, plot), "each trip gets its paths, shortest first"},
		{use{"-betweenness", c.betweenness}, choosePairs, "betweenness counts the paths among all vertices"},
		{
			use{"-save", c.save != ""},
			slices.Concat(needSinglePairs, choosePairs, dropPairs, []use{within, metrics, diameter, {"-o", c.output != ""}}),
			"it stores the whole graph and answers nothing; put the question to the stored file",
		},
	}
}
