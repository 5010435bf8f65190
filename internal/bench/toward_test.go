package bench

import (
	"container/heap"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// BenchmarkToward times a trip by A*: on a grid of which a quarter is blocked, beside a map with
// container/heap; and with ten roads closed, guided by a prepared graph, beside Distance without it.
func BenchmarkToward(b *testing.B) {
	row(b, "obstacles", func(b *testing.B) {
		m := newMaze(side(scaled(512 * 512)))
		trips := slices.DeleteFunc(randomTrips(len(m.blocked), 30), func(trip [2]int) bool { return m.blocked[trip[1]] })
		ours := timed("Toward", func() total { return m.sumTrips(trips, m.toward) }).per(len(trips))
		base := timed("map", func() total { return m.sumTrips(trips, m.searchWithMap) }).per(len(trips))
		measure(b, ours, base)
		speedUp(b, ours, base, 2)
	})
	for _, w := range []workload[int64]{porto, weightedNY} {
		row(b, "closed/"+w.name, func(b *testing.B) {
			closed, rebuilt := changed(w.graph(), 10, func(*graph.Edge[int64], *rand.Rand) int64 { return graph.Inf[int64]() })
			g, fresh, trips := w.prepared(), rebuilt(), randomTrips(w.graph().NumVertices(), 50)
			open := avoiding(g, closed)
			ours := timed("Toward", func() (found total) {
				for _, trip := range trips {
					found = found.plus(reach(sssd.Toward(open, sssd.DistanceTo(g, trip[1]), trip[0]), trip[1]))
				}
				return found
			}).per(len(trips))
			base := routes("Distance", fresh, trips)
			measure(b, ours, base)
			speedUp(b, ours, base, 10)
		})
	}
}

func reach[K comparable](visits iter.Seq[sssd.Visit[K, int64]], goal K) total {
	for v := range visits {
		if v.To == goal {
			return totalOf(1, v.Dist)
		}
	}
	return total{}
}

// avoiding lists the edges of g that are not closed.
func avoiding(g *network, closed []graph.Edge[int64]) func(int) iter.Seq2[int, int64] {
	isClosed := map[[2]int]bool{}
	for _, e := range closed {
		isClosed[[2]int{e.From, e.To}] = true
		if g.Direction() == graph.Undirected {
			isClosed[[2]int{e.To, e.From}] = true
		}
	}
	return func(u int) iter.Seq2[int, int64] {
		return func(yield func(int, int64) bool) {
			for v, w := range g.Neighbors(u) {
				if !isClosed[[2]int{u, v}] && !yield(v, w) {
					return
				}
			}
		}
	}
}

type maze struct {
	side    int
	blocked []bool
}

func newMaze(side int) *maze {
	m, random := &maze{side, make([]bool, side*side)}, rand.New(rand.NewPCG(seed, 0))
	for i := range m.blocked {
		m.blocked[i] = random.IntN(4) == 0
	}
	return m
}

func (m *maze) moves(from cell) iter.Seq2[cell, int64] {
	return func(yield func(cell, int64) bool) {
		for _, to := range [...]cell{{from.x + 1, from.y}, {from.x, from.y + 1}, {from.x - 1, from.y}, {from.x, from.y - 1}} {
			inside := min(to.x, to.y) >= 0 && max(to.x, to.y) < m.side
			if inside && !m.blocked[to.y*m.side+to.x] && !yield(to, 1) {
				return
			}
		}
	}
}

func manhattan(a, b cell) int64 { return int64(max(a.x-b.x, b.x-a.x) + max(a.y-b.y, b.y-a.y)) }

func (m *maze) sumTrips(trips [][2]int, search func(start, goal cell) total) (found total) {
	for _, trip := range trips {
		found = found.plus(search(cell{trip[0] % m.side, trip[0] / m.side}, cell{trip[1] % m.side, trip[1] / m.side}))
	}
	return found
}

func (m *maze) toward(start, goal cell) total {
	return reach(sssd.Toward(m.moves, func(c cell) int64 { return manhattan(c, goal) }, start), goal)
}

// searchWithMap breaks ties as Toward does, by the estimate, which is the low half of a key.
func (m *maze) searchWithMap(start, goal cell) total {
	key := func(c cell, dist int64) int64 { return (dist+manhattan(c, goal))<<32 | manhattan(c, goal) }
	best, queue := map[cell]reachedCell{start: {start, 0}}, &cellHeap{{start, key(start, 0)}}
	for queue.Len() > 0 {
		u := heap.Pop(queue).(reachedCell)
		dist := best[u.cell].dist
		if u.cell == goal {
			return totalOf(1, dist)
		}
		if u.dist > key(u.cell, dist) {
			continue
		}
		for v, weight := range m.moves(u.cell) {
			if old, ok := best[v]; !ok || dist+weight < old.dist {
				best[v] = reachedCell{u.cell, dist + weight}
				heap.Push(queue, reachedCell{v, key(v, dist+weight)})
			}
		}
	}
	return total{}
}

// BenchmarkPaths times the first 100 paths of the median trip in plain searches, and those
// of one trip beside gonum's YenKShortestPaths.
func BenchmarkPaths(b *testing.B) {
	k := portion(100, 10)
	medianTrip := func(j job[int64]) *trial {
		trips := randomTrips(j.g.NumVertices(), 21)
		return newTrial("Paths", func() (found total, _ time.Duration) {
			var times []time.Duration
			for _, trip := range trips {
				part, took := clocked(func() total { return sumFirstPaths(j.g, trip, k) })
				found, times = found.plus(part), append(times, took)
			}
			return found, median(times)
		})
	}
	likeUnprepared := func(j job[int64]) *trial { return prepared(medianTrip)(j).expecting(*medianTrip(j).apart().want) }
	compare(b, "prepared", porto, likeUnprepared, oneSearch, cost, 2)
	compare(b, "unprepared", porto, medianTrip, oneSearch, cost, 4)

	row(b, "Yen/"+rome.name, func(b *testing.B) {
		g, twin, trip := rome.graph(), toGonum(rome.graph()), randomTrips(rome.graph().NumVertices(), 1)[0]
		ours := timed("Paths", func() total { return sumFirstPaths(g, trip, k) })
		base := timed("gonum", func() (found total) {
			for _, nodes := range path.YenKShortestPaths(twin, k, math.Inf(1), simple.Node(trip[0]), simple.Node(trip[1])) {
				found.count++
				for i, v := range nodes[1:] {
					found.exact += g.Weight(int(nodes[i].ID()), int(v.ID()))
				}
			}
			return found
		})
		measure(b, ours, base)
		speedUp(b, ours, base, noTarget)
	})
}

func sumFirstPaths(g *network, trip [2]int, k int) (found total) {
	for _, length := range sssd.Paths(g, trip[0], trip[1]) {
		found = found.with(length)
		if found.count == int64(k) {
			break
		}
	}
	return found
}
