package cli

import (
	"cmp"
	"errors"
	"flag"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// Filter is the part of a choice of pairs that names no vertex.
type Filter struct {
	NoSelf, Reachable, Unordered bool
	Within                       string // a number, or empty
	Closest                      int    // or 0
}

// Selection is a choice of pairs as the flags give it.
type Selection struct {
	Filter
	From, To NameList
	input    Input // says how the lists are encoded
}

// Register adds the flags that fill s.
func (s *Selection) Register(f *flag.FlagSet) {
	f.BoolVar(&s.NoSelf, "no-self", false, "leave out the distance from a vertex to itself")
	f.BoolVar(&s.Reachable, "reachable", false, "leave out pairs without a path")
	f.BoolVar(&s.Unordered, "unordered", false, "give each pair of an undirected graph once")
	f.Func("within", "only pairs at a distance of at most `D`", s.setWithin)
	f.Func("closest", "only the `K` nearest vertices of each source, itself included unless -no-self", Count(&s.Closest, 1))
	f.Func("from", "only pairs that start at the vertex `NAME`; may be repeated", s.From.addName)
	f.Func("to", "only pairs that end at the vertex `NAME`; may be repeated", s.To.addName)
	f.Func("from-file", "like -from for each name in `FILE`: one a line, or a column of a table", s.From.addFile)
	f.Func("to-file", "like -to for each name in `FILE`", s.To.addFile)
}

func (s *Selection) setWithin(text string) error {
	d, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(d) {
		return errors.New("need a distance of zero or more")
	}
	s.Within = text
	return nil
}

// Check finds the flags of s that conflict with those for reading.
func (s *Selection) Check(in Input) error {
	if d, _ := strconv.ParseFloat(s.Within, 64); d < 0 && !in.AllowNegative {
		return Usagef("-within needs a distance of zero or more, unless -allow-negative is given")
	}
	return nil
}

// ReadLists reads the files of -from-file and -to-file. Call it before Resolve.
func (s *Selection) ReadLists(in Input, readFile func(path string) ([]byte, error)) error {
	s.input = in
	if err := s.From.read("-from-file", readFile); err != nil {
		return err
	}
	return s.To.read("-to-file", readFile)
}

// Resolve looks up the names of s in a graph of n vertices.
func (s *Selection) Resolve(file *graphio.File, n int) (q Query, err error) {
	q.Filter = s.Filter
	q.Sources, err = s.From.lookUp("-from", s.input, file, n)
	if err != nil {
		return q, err
	}
	q.Targets, err = s.To.lookUp("-to", s.input, file, n)
	return q, err
}

// Query is a choice of pairs in one graph. It is plain data, and so can travel
// to a worker.
type Query struct {
	Filter
	Sources, Targets []int // as given, or nil for all vertices
}

// Distinct returns q with its lists in ascending order and without repeats.
func (q Query) Distinct() Query {
	q.Sources = slices.Compact(slices.Sorted(slices.Values(q.Sources)))
	q.Targets = slices.Compact(slices.Sorted(slices.Values(q.Targets)))
	return q
}

// Complete reports whether q keeps every finite distance between two vertices.
func (q Query) Complete() bool {
	return q.Sources == nil && q.Targets == nil && !q.Local()
}

// Local reports whether the searches for q stop near their sources.
func (q Query) Local() bool { return q.Within != "" || q.Closest > 0 }

// FillsRows reports whether q keeps a pair for every source and target. If not,
// a stream may cost far less than whole rows.
func (q Query) FillsRows() bool { return !q.Local() && !q.Reachable && !q.Unordered }

// Size returns the number of distinct sources and targets among n vertices.
func (q Query) Size(n int) (sources, targets int) {
	q = q.Distinct()
	return cmp.Or(len(q.Sources), n), cmp.Or(len(q.Targets), n)
}

// Options returns q as options for package apsd, and more after them.
func (q Query) Options(more ...enum.Option) []enum.Option {
	var opts []enum.Option
	add := func(wanted bool, opt enum.Option) {
		if wanted {
			opts = append(opts, opt)
		}
	}
	add(q.NoSelf, enum.NoSelf())
	add(q.Reachable, enum.Reachable())
	add(q.Unordered, enum.Unordered())
	add(q.Within != "", within(q.Within))
	add(q.Closest > 0, enum.Closest(q.Closest))
	add(q.Sources != nil, enum.Sources(q.Sources...))
	add(q.Targets != nil, enum.Targets(q.Targets...))
	return append(opts, more...)
}

// within keeps a whole number exact, even past 2⁵³.
func within(number string) enum.Option {
	if d, err := strconv.ParseInt(number, 10, 64); err == nil {
		return enum.Within(d)
	}
	d, _ := strconv.ParseFloat(number, 64) // checked with the flag
	return enum.Within(d)
}

// IsBeyond reports whether d is past the cutoff of -within, which may be empty.
func IsBeyond[W graph.Weight](d W, cutoff string) bool {
	if whole, err := strconv.ParseInt(cutoff, 10, 64); err == nil {
		return d > W(whole)
	}
	real, err := strconv.ParseFloat(cutoff, 64)
	return err == nil && float64(d) > real
}

var inFlagTerms = strings.NewReplacer(
	"apsd: options ", "", "apsd: option ", "", "apsd: ", "",
	"Unordered", "-unordered", "Sorted", "-order sorted", "Workers", "-workers", "Sources", "-from", "Targets", "-to",
	"Closest", "-closest", "Within", "-within", "Shard", "-shard", "NextHops", "-next-hops",
)

// ExplainMisuse rewords an error of apsd.New as a fault in the flags.
func ExplainMisuse(err error) error { return Usagef("%s", inFlagTerms.Replace(err.Error())) }
