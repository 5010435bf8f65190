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
		order     = use{"-order " + c.order, c.order != "all"}
		unordered = use{"-unordered", c.pairs.Unordered}
		within    = use{"-within", c.pairs.Within != ""}
		nextHops  = use{"-next-hops", c.nextHops}
		paths     = use{"-paths", c.paths}
		maxMemory = use{"-max-memory", c.maxMemory != unlimited}
		summary   = use{"-summary", c.summary}
		pairs     = use{"-pairs", c.tripsPath != ""}
		metrics   = use{"-metrics", c.metrics}
		diameter  = use{"-diameter", c.diameter}
		matrix    = use{"-o FILE.npy", c.format == npy}
	)
	needSinglePairs := []use{
		order, unordered, nextHops, paths, pairs, maxMemory, summary, {"-limit", c.limit != unlimited}, {"-plot", c.plot != ""},
	}
	choosePairs := []use{
		{"-from or -from-file", len(c.pairs.From) > 0}, {"-to or -to-file", len(c.pairs.To) > 0},
		{"-closest", c.pairs.Closest > 0}, {"-shard", c.shard.Of > 1},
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
	}
}
