package contraction

import (
	"context"
	"math"

	"github.com/distenum/distenum/internal/csr"
)

// Build returns a hierarchy of g, with its Shortcuts and its Table. It returns nil,
// and no error, if contraction does not pay, that is, would not halve the cost of a
// query. The only error is that of ctx.
//
// It takes O(n + m) time and memory, apart from sorting the lists of hubs, and
// O(n) more memory for each worker. With workers below 2 it starts no goroutine.
// The result depends on g alone.
func Build(ctx context.Context, g *csr.Graph, workers int) (*csr.Hierarchy, error) {
	b := newBuilder(ctx, g, workers, math.MaxInt64)
	b.shortcuts = make([]csr.Shortcut, 1, 1+2*g.N) // room for those of roads; the index 0 stands for none
	h := b.build()
	if h != nil {
		Tabulate(ctx, g, h)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return h, nil
}

// BuildWithin is like Build, with a budget for the work of all workers together, in
// units of about a nanosecond of one core. If the budget is short it leaves a larger
// core, or returns nil as soon as it can tell that no core within reach pays. The result
// depends on g and the budget alone. It is meant for one job of many searches, and so
// has neither Shortcuts nor a Table.
func BuildWithin(ctx context.Context, g *csr.Graph, workers int, budget int64) (*csr.Hierarchy, error) {
	h := newBuilder(ctx, g, workers, budget).build()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return h, nil
}

// builder is the state of one build.
type builder struct {
	crew
	g     *csr.Graph
	shape shape

	shortcuts []csr.Shortcut // those that have survived their round; nil if no path will be unpacked
	gone      []int32        // the ranks of the contracted vertices, the earliest first

	// The arcs that were set aside, by rank and with ranks for heads. up has those that
	// left a vertex when it was contracted, and down those that entered it, turned
	// round. In an undirected graph the two are one.
	up, down [][]arc

	// Scratch of a round, by vertex of the overlay.
	tallies []tally
	ratings []rating
	fates   []int32

	sorted []int32 // the result of candidates
	needed []bool  // by arc of the overlay: whether prune keeps it
}

func newBuilder(ctx context.Context, g *csr.Graph, workers int, budget int64) *builder {
	b := &builder{g: g, crew: crew{ctx: ctx, vertices: g.N, maxWorkers: workers}}
	// The work of the assembly is kept back, since that cannot stop halfway.
	b.budget = min(max(budget, 0), maxWork*b.size()) - assemblyWork*b.size()
	return b
}

// size counts the vertices and arcs of the graph.
func (b *builder) size() int64 { return int64(b.g.N) + int64(len(b.g.Heads)) }

// build returns nil if contraction does not pay. If the context is done, its
// result is of no use.
func (b *builder) build() *csr.Hierarchy {
	if b.g.N == 0 || !b.withinReach(coreFactor*b.size()) {
		return nil
	}
	// A tangled graph is worth a try only if pruning thins it, which takes weights.
	b.shape = b.shapeOf()
	if b.shape == tangled && !b.g.Weighted() {
		return nil
	}
	whole := b.load()
	if b.shape == tangled && !b.pruningThins(whole) {
		return nil
	}
	b.prune(whole)
	if b.halted() {
		return nil
	}
	core := b.shrink(whole)
	if b.excess(core.queryCost()) > 0 {
		return nil
	}
	return b.assemble(core)
}

// excess returns how far queryCost is above what pays, which is half the cost of a query
// with the whole graph as the core.
func (b *builder) excess(queryCost int64) int64 { return queryCost - coreFactor*b.size()/2 }

// withinReach reports whether a query of the given cost pays, or might come to before
// the trial work or the budget is spent. To lose its excess, the overlay must lose
// excess/coreFactor vertices and arcs, at removalWork each.
func (b *builder) withinReach(queryCost int64) bool {
	left := min(b.budget, trialWork[b.shape]*b.size()) - b.spent.Load()
	return b.excess(queryCost)*removalWork/coreFactor <= max(left, 0)
}

// patience returns the number of rounds in which the overlay must shrink by a tenth, if
// best is the best core so far. The overlay of a lattice may first have to grow a
// little. That of streets with their turns or sidewalks takes far longer to get going,
// so a narrow graph gets more rounds until it pays.
func (b *builder) patience(best *overlay) int {
	const usual, atFirst = 6, 16
	if b.shape == narrow && b.excess(best.queryCost()) > 0 {
		return atFirst
	}
	return usual
}

// promising reports whether another round is worth its work, if o is the last
// overlay and best is the one that makes queries cheapest.
func (b *builder) promising(o, best *overlay) bool {
	// An overlay that has shrunk, and grows again before it pays, is that of a random graph.
	relapsed := best.setAside > 0 && o.size() > best.size() && b.excess(best.queryCost()) > 0
	if relapsed && b.shape != narrow {
		return false
	}
	return o.size() <= best.size()*3/2 && b.withinReach(o.queryCost())
}

// shrink runs rounds while they are promising, and returns the best core.
func (b *builder) shrink(o *overlay) *overlay {
	best := o
	next := new(overlay)
	milestone := o.size() // the size that the overlay must undercut by a tenth
	idle := 0             // the rounds since it last did
	for idle < b.patience(best) && b.promising(o, best) {
		ok := b.contract(o, next)
		if !ok {
			break
		}
		if next.setAside+2*next.size() > csr.MaxSize { // the hierarchy might have too many arcs
			break
		}
		if next.queryCost() <= best.queryCost() {
			best = next
		}
		idle++
		if next.size() < milestone*9/10 {
			milestone = next.size()
			idle = 0
		}
		// The next round reuses the memory of the older overlay, unless that is the best.
		o, next = next, o
		if next == best {
			next = new(overlay)
		}
	}
	return best
}
