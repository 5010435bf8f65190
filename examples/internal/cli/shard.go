package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// A Shard is one of several parts of a query, counted from 0.
type Shard struct{ Index, Of int }

// Set parses a shard in the form I/K.
func (s *Shard) Set(text string) error {
	index, of, _ := strings.Cut(text, "/")
	i, errIndex := strconv.Atoi(index)
	k, errOf := strconv.Atoi(of)
	if errIndex != nil || errOf != nil || i < 0 || i >= k {
		return errors.New("need I/K with I from 0 to K-1, such as 0/8 to 7/8")
	}
	*s = Shard{i, k}
	return nil
}

// Option returns the option that keeps s.
func (s Shard) Option() enum.Option { return enum.Shard(s.Index, s.Of) }

// SourcesOf returns the distinct sources of a shard of q, in ascending order.
func SourcesOf[W graph.Weight](g *graph.Graph[W], q Query, s Shard) []int {
	var sources []int
	// Without targets the rows are empty, and nothing is searched.
	for source := range apsd.Rows(g, Query{Sources: q.Sources}.Options(s.Option(), enum.Targets())...) {
		sources = append(sources, source)
	}
	slices.Sort(sources)
	return sources
}
