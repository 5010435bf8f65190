package astar

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
	"github.com/distenum/distenum/pq"
)

// Paths yields every path between two vertices that repeats no vertex, with its length,
// shortest first. The caller must not change a path.
//
// It is Yen's algorithm in Lawler's form. The paths that are yet to come fall into
// branches. When the best path of a branch is out, the others fall into one new branch for
// each vertex at which they can leave it. A branch waits under a lower bound, and is searched
// only when that is due (Al Zoobi, Coudert and Nisse, 2021), so most never are.
func Paths(g *csr.Graph, from, to int32) iter.Seq2[[]int32, csr.Dist] {
	return func(yield func([]int32, csr.Dist) bool) {
		if from == to {
			yield([]int32{from}, 0)
			return
		}
		p := newPaths(g, from, to)
		var last csr.Dist
		for b, length := p.next(); b != nil; b, length = p.next() {
			last = max(last, length) // floats may round a tie either way
			if !yield(b.path, last) {
				return
			}
			p.split(*b)
		}
	}
}

// A branch is the paths that begin with path[:fork+1], and go on to none of the vertices in
// left and banned.
type branch struct {
	path   []int32 // once solved, the best path of the branch
	fork   int
	solved bool
	left   int32    // the vertex after the fork on the path that the branch has split from
	banned []int32  // ascending: those that earlier paths have taken after the same fork
	before csr.Dist // the length up to the fork
}

type paths struct {
	search
	branches []branch
	queue    pq.Binary // of indices in branches, by a lower bound that is exact once solved
}

// newPaths returns the one branch of all paths between two different vertices.
func newPaths(g *csr.Graph, from, to int32) *paths {
	p := new(paths)
	p.aim(g, to, NewDistances(g, to))
	p.add(branch{path: []int32{from}, left: csr.NoVertex}, 0)
	return p
}

func (p *paths) add(b branch, bound csr.Dist) {
	if bound < p.graph.Inf {
		p.queue.Push(int32(len(p.branches)), bound)
		p.branches = append(p.branches, b)
	}
}

// next takes the branch with the shortest path off the queue, and returns it solved and with
// its length. It returns nil if no path is left.
func (p *paths) next() (*branch, csr.Dist) {
	g := p.graph
	for p.queue.Len() > 0 {
		i, bound := p.queue.Min()
		p.queue.Pop()
		b := &p.branches[i]
		rival := g.Inf
		if p.queue.Len() > 0 {
			_, rival = p.queue.Min()
			rival = withRounding(g, rival, len(b.path)) // else a tie would wait for all others
		}
		if !b.solved {
			bound = p.solve(b, bound, rival)
		}
		if b.solved && bound <= rival {
			return b, bound
		}
		if bound < g.Inf {
			p.queue.Push(i, bound)
		}
	}
	return nil, g.Inf
}

// solve searches b, and returns its new bound.
//
// A branch that is cut off from the target would search all that it reaches. So the search
// gives up once it is past the bound of the rival, and has doubled the excess of its own over
// the shortest path. Thanks to the doubling, it starts over only a few times.
func (p *paths) solve(b *branch, bound, rival csr.Dist) csr.Dist {
	g := p.graph
	shortest := p.labels[p.numberOf(b.path[0])].estimate
	doubled := g.Add(bound, g.Sub(max(bound, shortest), shortest))
	p.restartAt(b)
	p.exits(b, p.seed)
	bound = p.run(max(rival, doubled)+1, ball.Unlimited)
	if p.end != ball.NoNumber {
		b.path = p.appendPath(slices.Clone(b.path[:b.fork+1]))
		b.solved = true
	}
	return bound
}

// restartAt begins a run that stays off the path of b, up to its fork.
func (p *paths) restartAt(b *branch) {
	p.restart()
	for _, v := range b.path[:b.fork+1] {
		p.block(v)
	}
}

// exits passes each vertex to which b may go on after its fork, with the length up to there.
func (p *paths) exits(b *branch, visit func(head int32, dist csr.Dist)) {
	g, v := p.graph, b.path[b.fork]
	for arc := g.Offsets[v]; arc < g.Offsets[v+1]; arc++ {
		head := g.Heads[arc]
		if _, banned := slices.BinarySearch(b.banned, head); !banned && head != b.left {
			visit(head, min(g.Add(b.before, g.Weight(arc)), g.Inf))
		}
	}
}

// split adds the branches for all paths of the solved branch b but its best.
func (p *paths) split(b branch) {
	g := p.graph
	p.restartAt(&b)
	place, _ := slices.BinarySearch(b.banned, b.left)
	b.banned = slices.Insert(b.banned, place, b.left)
	b.solved = false
	for ; b.fork < len(b.path)-1; b.fork++ {
		b.left = b.path[b.fork+1]
		bound := g.Inf
		p.exits(&b, func(head int32, dist csr.Dist) {
			number := p.numberOf(head)
			if l := &p.labels[number]; l.key == ball.Unreached {
				bound = min(bound, g.Add(dist, l.estimate))
			}
		})
		p.add(b, bound)
		p.block(b.left)
		b.banned = nil
		b.before = g.Add(b.before, ball.WeightOf(g, b.path[b.fork], b.left))
	}
}
