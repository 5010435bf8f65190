package bench

import (
	"math"
	"math/rand/v2"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// A family is a kind of graph.
type family struct {
	name     string
	vertices int // in a whole sweep; denser families have fewer

	// generate returns a graph of about n ≥ 64 vertices, whose edges weigh 1. It is the
	// same on every call.
	generate func(n int) *network
}

// families lists the kinds of graph. Each differs from the others in something that
// a search feels: diameter, degrees, components, direction, or the order of the ids.
var families = []family{
	{"ring", 10_000, ring},
	{"path", 10_000, line},
	{"one-way ring", 10_000, oneWayRing},
	{"shuffled ladder", 10_000, func(n int) *network { return gen.Shuffle(gen.Grid(n/2, 2), seed) }},
	{"binary tree", 10_000, binaryTree},
	{"random tree", 10_000, func(n int) *network { return gen.PreferentialAttachment(n, 1, seed) }},
	{"comb", 10_000, comb},
	{"star", 10_000, gen.Star},
	{"hubs", 10_000, hubs},
	{"separate paths", 20_000, separatePaths},
	{"separate cliques", 20_000, separateCliques},
	{"islands", 10_000, islands},
	{"grid", 10_000, grid},
	{"one-way streets", 10_000, oneWayStreets},
	{"downhill grid", 10_000, downhillGrid},
	{"country roads", 10_000, countryRoads},
	{"shuffled mesh", 10_000, func(n int) *network { return gen.Shuffle(mesh(n), seed) }},
	{"cube", 10_000, cube},
	{"small world", 10_000, smallWorld},
	{"power law", 10_000, func(n int) *network { return gen.PreferentialAttachment(n, 3, seed) }},
	{"random digraph", 10_000, func(n int) *network { return gen.Random(n, 2*n, graph.Directed, seed) }},
	{"citations", 10_000, citations},
	{"clique with a tail", 10_000, func(n int) *network { return gen.CliqueWithPath(side(n)) }},
	{"chain of cliques", 10_000, chainOfCliques},
}

// drawn returns the graph whose edges draw gives to join. It has a seeded generator.
func drawn(n int, direction graph.Direction, draw func(join func(u, v int), random *rand.Rand)) *network {
	builder := graph.NewBuilder[int64](n, direction)
	draw(func(u, v int) { builder.AddEdge(u, v, 1) }, rand.New(rand.NewPCG(seed, 0)))
	return must(builder.Build())
}

// linked returns the graph with an edge from each vertex v to next(v), unless that is v.
func linked(n int, direction graph.Direction, next func(v int) int) *network {
	return drawn(n, direction, func(join func(u, v int), _ *rand.Rand) {
		for v := range n {
			join(v, next(v))
		}
	})
}

// side returns that of a square of about n cells.
func side(n int) int { return int(math.Sqrt(float64(n))) }

func hubs(n int) *network            { return gen.Hubs(n, 4) }
func mesh(n int) *network            { return gen.Mesh(n, seed) }
func line(n int) *network            { return gen.Path(n, graph.Undirected) }
func separateCliques(n int) *network { return gen.TinyComponents(n/4, 4) }
func grid(n int) *network            { return gen.Grid(side(n), side(n)) }

func ring(n int) *network {
	return linked(n, graph.Undirected, func(v int) int { return (v + 1) % n })
}

func oneWayRing(n int) *network {
	return linked(n, graph.Directed, func(v int) int { return (v + 1) % n })
}

func binaryTree(n int) *network {
	return linked(n, graph.Undirected, func(v int) int { return (v - 1) / 2 })
}

// comb is a path of √n vertices, from each of which hangs another such path.
func comb(n int) *network {
	tooth := side(n)
	return linked(n, graph.Undirected, func(v int) int {
		if v%tooth == 0 {
			return max(v-tooth, 0)
		}
		return v - 1
	})
}

// separatePaths has components of ten vertices.
func separatePaths(n int) *network {
	return linked(n, graph.Undirected, func(v int) int { return v - min(v%10, 1) })
}

// islands has grids of about n/2, n/4, n/8 and so on, and isolated vertices for the rest.
func islands(n int) *network {
	return drawn(n, graph.Undirected, func(join func(u, v int), _ *rand.Rand) {
		first := 0
		for size := n / 2; size >= 4; size /= 2 {
			island := grid(size)
			for e := range island.Edges() {
				join(first+e.From, first+e.To)
			}
			first += island.NumVertices()
		}
	})
}

// oneWayStreets is a grid whose rows, and whose columns, alternate in direction. Its
// side is even, so that the rim is a cycle. One more vertex is a dead end.
func oneWayStreets(n int) *network {
	width := side(n) / 2 * 2
	deadEnd := width * width
	return drawn(deadEnd+1, graph.Directed, func(join func(u, v int), _ *rand.Rand) {
		for e := range gen.Grid(width, width).Edges() {
			row, column := e.From/width, e.From%width
			inRow := e.To == e.From+1
			if inRow && row%2 == 0 || !inRow && column%2 == 1 {
				join(e.From, e.To)
			} else {
				join(e.To, e.From)
			}
		}
		join(0, deadEnd)
	})
}

// downhillGrid has edges only to the right and down, so most pairs have no path.
func downhillGrid(n int) *network {
	g := grid(n)
	return drawn(g.NumVertices(), graph.Directed, func(join func(u, v int), _ *rand.Rand) {
		for e := range g.Edges() {
			join(e.From, e.To)
		}
	})
}

// countryRoads is a grid of junctions that lacks a fifth of its roads. The others have
// six bends each, so nearly all vertices have degree 2.
func countryRoads(n int) *network {
	const bends = 6
	junctions := grid(n / 10)
	total := junctions.NumVertices() + junctions.NumEdges()*4/5*bends
	return drawn(total, graph.Undirected, func(join func(u, v int), random *rand.Rand) {
		next, undecided := junctions.NumVertices(), junctions.NumEdges()
		for e := range junctions.Edges() {
			roadsLeft := (total - next) / bends
			if random.IntN(undecided) < roadsLeft {
				join(e.From, next)
				for range bends - 1 {
					join(next, next+1)
					next++
				}
				join(next, e.To)
				next++
			}
			undecided--
		}
	})
}

// cube is a grid in space.
func cube(n int) *network {
	width := int(math.Round(math.Cbrt(float64(n))))
	n = width * width * width
	return drawn(n, graph.Undirected, func(join func(u, v int), _ *rand.Rand) {
		for v := range n {
			for stride := 1; stride < n; stride *= width {
				if v/stride%width > 0 {
					join(v-stride, v)
				}
			}
		}
	})
}

// smallWorld is a ring that also joins second neighbours, with a random chord at
// every twentieth vertex.
func smallWorld(n int) *network {
	return drawn(n, graph.Undirected, func(join func(u, v int), random *rand.Rand) {
		for v := range n {
			join(v, (v+1)%n)
			join(v, (v+2)%n)
			if v%20 == 0 {
				join(v, random.IntN(n))
			}
		}
	})
}

// citations is acyclic: each vertex points to three earlier ones. So a search forward
// reaches little, and one backward from an early vertex nearly all.
func citations(n int) *network {
	return drawn(n, graph.Directed, func(join func(u, v int), random *rand.Rand) {
		for v := 1; v < n; v++ {
			for range 3 {
				join(v, random.IntN(v))
			}
		}
	})
}

// chainOfCliques has both a long diameter and dense neighbourhoods.
func chainOfCliques(n int) *network {
	const size = 8
	return drawn(n, graph.Undirected, func(join func(u, v int), _ *rand.Rand) {
		for v := 1; v < n; v++ {
			first := min(v-v%size, v-1) // of its clique, or else the last of the one before
			for u := first; u < v; u++ {
				join(u, v)
			}
		}
	})
}
