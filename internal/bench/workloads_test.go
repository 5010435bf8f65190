package bench

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
)

const seed = 1

type network = graph.Graph[int64]

var (
	graphFolder = os.Getenv("DISTENUM_GRAPHS")
	scale       = flag.Float64("scale", 1, "a `factor` on the size of generated graphs, and below 1 on lists and repeats")
)

// scaled returns the size of a graph or an output that is usually n.
func scaled(n int) int { return max(64, int(float64(n)**scale)) }

// portion returns the length of a list that is usually n. It is never longer.
func portion(n, least int) int { return min(n, max(least, int(float64(n)**scale))) }

// The graphs that the tables share.
var (
	facebook = fromFile("facebook", "facebook_combined.txt.gz", graph.Undirected, 4039, social(22))
	condMat  = fromFile("CA-CondMat", "CA-CondMat.txt.gz", graph.Undirected, 23_133, social(4))
	twitter  = fromFile("twitter", "twitter.txt.gz", graph.Undirected, 81_306, social(16))
	wikiVote = fromFile("wiki-Vote", "wiki-Vote.txt.gz", graph.Directed, 7115, votes)
	power    = fromFile("power", "power.graph", graph.Undirected, 4941, grid)
	ny       = fromFile("NY", "NY.gr.gz", graph.Undirected, 264_346, grid)
	rome     = fromFile("rome99", "rome99.gr", graph.Directed, 3353, weightedGrid)
	porto    = fromFile("porto", "porto.gr.gz", graph.Directed, 66_041, func(n int) *network { return weighted(oneWayStreets(n)) })
	cal      = newWorkload("cal", readCalifornia)

	smallMesh = generated("mesh", 6000, mesh)

	weightedFacebook = derived(facebook, "1..1000", weighted)
	weightedPower    = derived(power, "1..1000", weighted)
	weightedMesh     = derived(smallMesh, "1..1000", weighted)
	weightedNY       = derived(ny, "1..1000", weighted)
	widePower        = derived(power, "wide", between[int64](1, 1<<40))
	floatRome        = derived(rome, "float", sevenths)

	nyRange = weightedNY.narrowed(scope{sources: stretch(1024)})
)

// A workload is a graph and the pairs that are wanted of it. Each part is made when it
// is first asked for, and then kept.
type workload[W graph.Weight] struct {
	name            string
	graph, prepared func() *graph.Graph[W]
	searcher        func() *searcher[W]
	job             func() job[W]
}

func newWorkload[W graph.Weight](name string, load func() *graph.Graph[W]) workload[W] {
	w := workload[W]{name: name, graph: sync.OnceValue(load)}
	w.prepared = sync.OnceValue(func() *graph.Graph[W] { return must(apsd.Prepare(ctx, w.graph())) })
	w.searcher = sync.OnceValue(func() *searcher[W] { return newSearcher(w.graph()) })
	return w.narrowed(scope{})
}

// narrowed wants other pairs of the same graph.
func (w workload[W]) narrowed(s scope) workload[W] {
	w.job = sync.OnceValue(func() job[W] { return newJob(w, s) })
	return w
}

// table wants the pairs of some random sources and targets.
func (w workload[W]) table(sources, targets int) workload[W] {
	return w.narrowed(scope{sources: drawnAtRandom(sources, 1), targets: drawnAtRandom(targets, 2)})
}

func generated(name string, n int, generate func(n int) *network) workload[int64] {
	return newWorkload(name, func() *network { return generate(scaled(n)) })
}

// fromFile returns a real graph, or without their folder a stand-in of n vertices.
func fromFile(name, file string, direction graph.Direction, n int, standIn func(n int) *network) workload[int64] {
	if graphFolder == "" {
		return generated(name, n, standIn)
	}
	return newWorkload(name, func() *network {
		g := must(graphio.ReadFile(filepath.Join(graphFolder, file), graphio.WithDirection(direction))).Int
		if g == nil {
			panic(fmt.Sprint(file, " has weights that are not whole numbers"))
		}
		return g
	})
}

func readCalifornia() *graph.Graph[float64] {
	if graphFolder == "" {
		return between(0.001, 1.0)(countryRoads(scaled(21_048)))
	}
	return must(graphio.ReadFile(filepath.Join(graphFolder, "cal.cedge.gz"),
		graphio.WithDirection(graph.Undirected), graphio.EndColumns("2", "3"), graphio.WeightColumn("4"))).Graph()
}

func derived[W graph.Weight](w workload[int64], variant string, change func(*network) *graph.Graph[W]) workload[W] {
	return newWorkload(w.name+","+variant, func() *graph.Graph[W] { return change(w.graph()) })
}

func social(k int) func(n int) *network {
	return func(n int) *network { return gen.PreferentialAttachment(n, k, seed) }
}

func votes(n int) *network        { return gen.Random(n, 14*n, graph.Directed, seed) }
func weightedGrid(n int) *network { return weighted(grid(n)) }

func between[W graph.Weight](lightest, heaviest W) func(*network) *graph.Graph[W] {
	return func(g *network) *graph.Graph[W] { return gen.Weighted(g, lightest, heaviest, seed) }
}

func weighted(g *network) *network { return between[int64](1, 1000)(g) }

// sevenths divides the weights by 7, which fills the mantissa.
func sevenths(g *network) *graph.Graph[float64] {
	builder := graph.NewBuilder[float64](g.NumVertices(), g.Direction())
	for e := range g.Edges() {
		builder.AddEdge(e.From, e.To, float64(e.Weight)/7)
	}
	return must(builder.Build())
}

// hilly gives the vertices random heights up to highest, and adds the climb of each arc to
// its weight. Many become negative, but the sum over vertices that reach each other stays.
func hilly(g *network, highest int64) *network {
	random, height := rand.New(rand.NewPCG(seed, 0)), make([]int64, g.NumVertices())
	for v := range height {
		height[v] = random.Int64N(highest + 1)
	}
	builder := graph.NewBuilder[int64](len(height), graph.Directed)
	builder.AllowNegative()
	for u := range height {
		for v, w := range g.Neighbors(u) {
			builder.AddEdge(u, v, w+height[v]-height[u])
		}
	}
	return must(builder.Build())
}

// A change returns the new weight of an edge. It may move the edge's head, which adds an edge.
type change func(*graph.Edge[int64], *rand.Rand) int64

// changed draws changes to some edges of g, and returns the way to build their result anew.
func changed(g *network, count int, weigh change) (changes []graph.Edge[int64], build func() *network) {
	edges, random := slices.Collect(g.Edges()), rand.New(rand.NewPCG(seed, 5))
	for _, i := range random.Perm(len(edges))[:count] {
		e := edges[i]
		e.Weight = weigh(&e, random)
		changes = append(changes, e)
		if e.To == edges[i].To {
			edges[i] = e
		} else {
			edges = append(edges, e)
		}
	}
	edges = slices.DeleteFunc(edges, func(e graph.Edge[int64]) bool { return e.Weight == graph.Inf[int64]() })
	return changes, func() *network { return must(graph.FromEdges(g.NumVertices(), g.Direction(), edges)) }
}
