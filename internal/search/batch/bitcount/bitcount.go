// Package bitcount counts, for each of up to 512 sources in an unweighted graph, the
// vertices at each distance. It stores no distance.
//
// The searches move level by level together, each a bit of a set, as in multi-source
// breadth-first search (Then et al., VLDB 2014). A visit is a vertex with the searches
// that have just reached it. The bits of a level's visits are counted lane by lane,
// and those counts are all that sums, reciprocals and eccentricities need.
//
// A level is pushed along the arcs of its visits or, on an undirected graph where that
// would read a large share of all arcs, pulled: each vertex asks its neighbours, and
// stops once it has heard of every search.
//
// A visit costs the same whether it carries one search or all. In a small world, a
// vertex hears of all searches within a few levels. On a path it needs a visit for
// each, and other searches are faster. So the caller sees the work after each level,
// and may give up.
package bitcount

import (
	"iter"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
)

// Width is the most sources that are searched together, as one batch. Each has a lane: a
// bit in a kernel.Set.
const Width = kernel.SetLanes

// stride is the most vertices that go to the kernel in one call. Between two strides the
// search can stop. kernel.CountLanes counts 255 sets in one pass.
const stride = 255

// Search runs one batch after another. It holds about 200 bytes for each vertex.
type Search struct {
	graph    *csr.Graph
	isTarget []bool // nil if all vertices are
	stopped  func() bool
	flood    kernel.Flood

	// The visits of the last level are frontier[i] with sets[i].
	frontier     []int32
	sets         []kernel.Set
	frontierArcs int        // the number of arcs that leave the frontier
	alive        kernel.Set // the searches that have a visit in the frontier

	touched   []int32 // the vertices at which a search arrives at the next level
	reached   []int32 // the vertices that have had a visit
	isReached []bool  // by vertex: whether it is in reached

	level      Level
	targetSets [stride]kernel.Set // room for atTargets
}

// Level is what the searches of a batch have found at one distance.
type Level struct {
	// Counts has the number of targets at this distance from each source.
	Counts [Width]uint32

	// Visits and Vertices measure the work of the batch so far: all its visits, and
	// the vertices that they went to.
	Visits, Vertices int64
}

// New returns a Search on g, whose weights it ignores. It counts the vertices that
// isTarget marks, or all if that is nil. It asks stopped often, and ends a batch early
// if that reports true.
func New(g *csr.Graph, isTarget []bool, stopped func() bool) *Search {
	return &Search{
		graph: g, isTarget: isTarget, stopped: stopped,
		flood: kernel.Flood{
			Offsets: g.Offsets, Heads: g.Heads,
			Seen: make([]kernel.Set, g.N), Arriving: make([]kernel.Set, g.N),
		},
		frontier: make([]int32, 0, g.N), sets: make([]kernel.Set, g.N),
		touched: make([]int32, 0, g.N+1), // the kernels write one item past its end
		reached: make([]int32, 0, g.N), isReached: make([]bool, g.N),
	}
}

// Name says what runs, for people.
func Name() string { return "bit counts, " + kernel.SetInstructions() }

// Levels yields the levels at 1, 2, 3, … arcs from at most Width distinct sources, and
// ends before the first that reaches no vertex. Each is valid until the next. A Search
// that was stopped must not be used again.
func (s *Search) Levels(sources []int32) iter.Seq[*Level] {
	return func(yield func(*Level) bool) {
		s.start(sources)
		for {
			if s.pullPays() {
				s.pull()
			} else {
				s.push()
			}
			s.settle()
			if len(s.frontier) == 0 || s.stopped() || !yield(&s.level) {
				return
			}
		}
	}
}

// start forgets the last batch, in time proportional to what that reached, and visits
// the sources.
func (s *Search) start(sources []int32) {
	for _, v := range s.reached {
		s.flood.Seen[v] = kernel.Set{}
		s.isReached[v] = false
	}
	s.reached = s.reached[:0]
	s.level.Visits = 0
	for lane, v := range sources {
		s.flood.Arriving[v].Add(lane)
	}
	s.touched = append(s.touched[:0], sources...)
	s.settle()
}

// pullPays reports whether the next level costs less to pull than to push.
func (s *Search) pullPays() bool {
	// A pushed arc writes to its head, and a pulled one only reads, or is skipped. A
	// pull also looks at every vertex.
	const pushedArc, pulledArc, pulledVertex = 3, 1, 3
	g := s.graph
	pulling := pulledArc*int64(len(g.Heads)) + pulledVertex*int64(g.N)
	return g.Undirected && pulling < pushedArc*int64(s.frontierArcs)
}

// push makes the searches of each visit arrive at the heads of its arcs.
func (s *Search) push() {
	touched, count := s.touched[:cap(s.touched)], 0
	for first := 0; first < len(s.frontier) && !s.stopped(); first += stride {
		end := min(first+stride, len(s.frontier))
		count += s.flood.Push(touched[count:], s.frontier[first:end], s.sets[first:end])
	}
	s.touched = touched[:count]
}

// pull makes each vertex take the searches that it misses from its neighbours.
func (s *Search) pull() {
	touched, count := s.touched[:cap(s.touched)], 0
	for first := 0; first < s.graph.N && !s.stopped(); first += stride {
		count += s.flood.Pull(touched[count:], first, min(first+stride, s.graph.N), &s.alive)
	}
	s.touched = touched[:count]
}

// settle turns the arrivals into the visits of a new level, and counts them while
// they are in the first-level cache.
func (s *Search) settle() {
	s.alive = kernel.Set{}
	s.frontierArcs = 0
	clear(s.level.Counts[:])
	frontier, count := s.frontier[:cap(s.frontier)], 0
	for first := 0; first < len(s.touched) && !s.stopped(); first += stride {
		touched := s.touched[first:min(first+stride, len(s.touched))]
		end := count + s.flood.Settle(frontier[count:], s.sets[count:], touched, &s.alive)
		s.record(frontier[count:end])
		s.count(frontier[count:end], s.sets[count:end])
		count = end
	}
	s.frontier = frontier[:count]
	s.level.Visits += int64(count)
	s.level.Vertices = int64(len(s.reached))
}

// record notes the vertices of new visits as reached, and counts their arcs.
func (s *Search) record(visited []int32) {
	for _, v := range visited {
		s.frontierArcs += s.graph.Degree(v)
		if !s.isReached[v] {
			s.isReached[v] = true
			s.reached = append(s.reached, v)
		}
	}
}

// count adds a stride of visits to the level, as far as they go to targets.
func (s *Search) count(visited []int32, sets []kernel.Set) {
	if s.isTarget != nil {
		sets = s.atTargets(visited, sets)
	}
	kernel.CountLanes(&s.level.Counts, sets)
}

// atTargets returns the sets of those visits that go to targets.
func (s *Search) atTargets(visited []int32, sets []kernel.Set) []kernel.Set {
	kept := s.targetSets[:0]
	for i, v := range visited {
		if s.isTarget[v] {
			kept = append(kept, sets[i])
		}
	}
	return kept
}
