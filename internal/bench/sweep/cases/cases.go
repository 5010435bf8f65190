// Package cases holds graphs of many families, requests of many shapes, and two ways
// to answer each: by the library's public API, and by a plain loop of searches.
//
//	for _, group := range cases.Groups(scale, "") {
//		subject, err := group.Open()
//		for _, request := range group.Requests {
//			question := subject.Resolve(request)
//			want, steps := subject.Plain(question)
//			got, err := subject.Library(question)
//		}
//	}
//
// All is seeded, and nothing here looks at a clock.
package cases

import (
	"path/filepath"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
)

// A Group is a graph, and what to ask of it.
type Group struct {
	Name     string
	Open     func() (Subject, error)
	Requests []Request

	// Named says that the requests were chosen for this graph. Otherwise they are those
	// of every family, and some cost too much on this one; see Subject.Estimate.
	Named bool
}

// Groups returns every family with and without weights, and then the named cases. The
// scale is a factor on the number of vertices. The folder has the real graphs; if it
// is "", generated ones stand in.
func Groups(scale float64, folder string) (groups []Group) {
	for _, f := range Families {
		for _, w := range []weighting{unweighted, whole} {
			groups = append(groups, w.group(f, scale, Requests))
		}
	}
	// Floats and wide weights take other kernels and queues, whatever the shape.
	groups = append(groups,
		floats.group(Family{"country roads", 10_000, countryRoads}, scale, Requests),
		wide.group(Family{"grid", 10_000, grid}, scale, Requests))
	return append(groups, namedGroups(scale, folder)...)
}

// A weighting gives weights to a shape.
type weighting struct {
	name  string
	apply func(shape) Subject
}

func between[W graph.Weight](lightest, heaviest W) func(shape) Subject {
	return func(g shape) Subject { return NewNetwork(gen.Weighted(g, lightest, heaviest, seed)) }
}

var (
	unweighted = weighting{"unweighted", func(g shape) Subject { return NewNetwork(g) }}
	whole      = weighting{"1..1000", between[int64](1, 1000)}
	wide       = weighting{"0..2³⁰", between[int64](0, 1<<30)}
	floats     = weighting{"floats", between(0.001, 1.0)}
	tenths     = weighting{"all 0.1", between(0.1, 0.1)}
)

// Scaled returns the number of vertices for a graph that usually has n.
func Scaled(n int, scale float64) int { return max(64, int(float64(n)*scale)) }

func (w weighting) group(f Family, scale float64, requests []Request) Group {
	open := func() (Subject, error) { return w.apply(f.Generate(Scaled(f.Vertices, scale))), nil }
	return Group{Name: f.Name + ", " + w.name, Open: open, Requests: requests}
}

// namedGroups returns requests on which a method was once badly chosen, each at the
// size that showed it.
func namedGroups(scale float64, folder string) []Group {
	reachable := Request{Reachable: true}.by(All, Metrics)
	smallWithin := slices.Concat(Request{Ball: 4}.by(All, RowWise, Metrics), Request{Ball: 16}.by(All, Metrics))
	deadEnd := slices.Concat(
		Request{Sources: near(36), Targets: near(36)}.by(All, Matrix),
		Request{Sources: stray(36), Targets: near(36)}.by(All, Matrix),
		Request{Sources: stray(36), Targets: near(36), Closest: 30}.by(All, Matrix),
		Request{Sources: stray(36), Closest: 300}.by(All, Metrics))
	tables := slices.Concat(
		Request{Sources: scattered(64), Targets: others(64)}.by(Matrix),
		Request{Sources: scattered(1000), Targets: others(1000)}.by(Matrix))

	streets := Family{"dead end in one-way streets", 380 * 380, oneWayStreets}
	tree, circle := Family{"small balls in a tree", 50_000, binaryTree}, Family{"small balls in a ring", 50_000, ring}
	california := floats.group(Family{"tables on a stand-in for cal", 21_048, countryRoads}, scale, tables)
	if folder != "" {
		california.Name = "tables on cal"
		california.Open = func() (Subject, error) { return readCalifornia(folder) }
	}
	groups := []Group{
		whole.group(Family{"paths of ten", 100_000, separatePaths}, scale, reachable),
		unweighted.group(Family{"tiny components", 100_000, separateCliques}, scale, reachable),
		whole.group(streets, scale, deadEnd),
		unweighted.group(streets, scale, deadEnd),
		whole.group(Family{"rows of a path", 65_536, path}, scale, Request{Sources: scattered(32)}.by(Rows)),
		whole.group(Family{"closest on a path", 50_000, path}, scale,
			Request{Targets: others(Scaled(50_000, scale) / 5), Closest: 20}.by(All, Metrics)),
		whole.group(tree, scale, smallWithin),
		unweighted.group(tree, scale, smallWithin),
		whole.group(circle, scale, smallWithin),
		unweighted.group(circle, scale, smallWithin),
		tenths.group(Family{"equal floats on a grid", 10_000, grid}, scale, Request{Sources: near(256)}.by(All, RowWise, Rows)),
		california,
	}
	for i := range groups {
		groups[i].Name = "case: " + groups[i].Name
		groups[i].Named = true
	}
	return groups
}

func readCalifornia(folder string) (Subject, error) {
	file, err := graphio.ReadFile(filepath.Join(folder, "cal.cedge.gz"),
		graphio.WithDirection(graph.Undirected), graphio.EndColumns("2", "3"), graphio.WeightColumn("4"))
	if err != nil {
		return nil, err
	}
	return NewNetwork(file.Graph()), nil
}
