package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/plain"
	"github.com/distenum/distenum/internal/csr"
)

const (
	// Plain searches run from a sample of the sources that has about sampledPairs pairs.
	sampledPairs = 6_000_000
	// checkedRows rows of every reference are held against plain searches.
	checkedRows = 8
)

// A question says which pairs are wanted. The zero question asks for all.
type question struct {
	sources, targets picker
	closest          int
}

// A picker chooses among n vertices.
type picker func(n int) []int

// stretch picks consecutive vertices from the middle.
func (b *bench) stretch(count int) picker {
	return func(n int) []int {
		count := min(n, count, b.scaled(count))
		return plain.EveryNth(n, 1)[(n-count)/2:][:count]
	}
}

// scattered picks at random, and other vertices for each draw.
func (b *bench) scattered(count int, draw uint64) picker {
	return func(n int) []int { return rand.New(rand.NewPCG(seed, draw)).Perm(n)[:min(n, count, b.scaled(count))] }
}

// A subject is a question about a graph. Nothing is loaded until it is measured.
type subject[W graph.Weight] struct {
	name    string
	standIn bool
	load    func() (*graph.Graph[W], error)
	question

	opened[W]
	reference []total // for each source
	timings   map[string]*timing

	// These are dear, so the runners that need them keep them here.
	prepared *graph.Graph[W]
	first    firstPairs
}

// opened is what the runners need of a subject.
type opened[W graph.Weight] struct {
	g                *graph.Graph[W]
	n                int
	searcher         *plain.Searcher[W]
	from, to, sample []int
	isTarget         []bool // nil if all are
	options          []enum.Option
}

// A runner sets up a trial, which is not timed.
type runner[W graph.Weight] func(*subject[W]) trial

func newSubject[W graph.Weight](name string, standIn bool, load func() (*graph.Graph[W], error)) *subject[W] {
	return &subject[W]{name: name, standIn: standIn, load: sync.OnceValues(load), timings: map[string]*timing{}}
}

// narrowed asks another question about the same graph.
func (s *subject[W]) narrowed(q question) *subject[W] {
	other := newSubject(s.name, s.standIn, s.load)
	other.question = q
	return other
}

func (s *subject[W]) label() string {
	if s.standIn {
		return s.name + " *"
	}
	return s.name
}

func (s *subject[W]) open() (err error) {
	if s.g != nil {
		return nil
	}
	s.g, err = s.load()
	if err != nil {
		return err
	}
	s.n, s.searcher = s.g.NumVertices(), plain.NewSearcher(s.g)
	s.from = plain.EveryNth(s.n, 1)
	s.to = s.from
	if s.sources != nil {
		s.from = s.sources(s.n)
		s.options = append(s.options, enum.Sources(s.from...))
	}
	if s.targets != nil {
		s.to, s.isTarget = s.targets(s.n), make([]bool, s.n)
		for _, v := range s.to {
			s.isTarget[v] = true
		}
		s.options = append(s.options, enum.Targets(s.to...))
	}
	s.sample = spread(s.from, sampledPairs/s.n)
	if s.closest > 0 {
		s.sample, s.options = s.from, append(s.options, enum.Closest(s.closest))
	}
	return nil
}

// spread returns at most count of the vertices, but at least one, evenly spaced.
func spread(vertices []int, count int) []int {
	sample := plain.EveryNth(len(vertices), 1+(len(vertices)-1)/max(count, 1))
	for i, place := range sample {
		sample[i] = vertices[place]
	}
	return sample
}

// with returns the subject's options and some more.
func (s *subject[W]) with(more ...enum.Option) []enum.Option { return slices.Concat(s.options, more) }

// time measures a runner, once a pass for all tables.
func (s *subject[W]) time(b *bench, setUp runner[W]) (*timing, error) {
	if err := s.open(); err != nil {
		return nil, err
	}
	tr := setUp(s)
	t := s.timings[tr.name]
	if t == nil {
		t = &timing{pairs: float64(len(s.from)) * float64(len(s.to))}
		s.timings[tr.name] = t
	}
	if t.pass == b.pass {
		return t, nil
	}
	if tr.sample == nil {
		tr.sample = s.from
	}
	if tr.want == nil {
		want, err := s.totalOf(tr.sample)
		if err != nil {
			return nil, err
		}
		tr.want = &want
	}
	return t, t.improve(b, tr, *tr.want, float64(len(s.from))/float64(len(tr.sample)))
}

// totalOf returns what the reference has for some sources.
func (s *subject[W]) totalOf(sources []int) (all total, err error) {
	if s.reference == nil {
		s.reference = s.findRows()
		for _, v := range spread(s.from, checkedRows) {
			if row := s.plainRow(v); row != s.reference[v] {
				return all, fmt.Errorf("the reference has %+v from %d, but a plain search finds %+v", s.reference[v], v, row)
			}
		}
	}
	for _, v := range sources {
		all = all.plus(s.reference[v])
	}
	return all, nil
}

// findRows uses distenum itself, since plain searches from all sources take too long.
func (s *subject[W]) findRows() []total {
	totals := make([]total, s.n)
	if s.sources != nil && !csr.IsFloat[W]() { // a hierarchy would change the last bits of floats
		for source, row := range apsd.Rows(s.g, s.options...) {
			totals[source] = sumRow(row)
		}
		return totals
	}
	for t := range apsd.Reachable(s.g, s.options...) {
		totals[t.From] = totals[t.From].plus(single(t.Dist))
	}
	return totals
}
