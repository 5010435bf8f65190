package credit_test

import (
	"fmt"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/lazymem"
)

type triple struct{ from, to, dist int }

// allPairs runs one breadth-first search after another, and can stop after any step.
type allPairs struct {
	lists [][]int // the neighbours of each vertex of a connected graph
	size  int64   // the vertices and arcs, which one search reads
	meter *credit.Meter
	bank  *credit.Bank[triple]

	selves, sources int                   // how many have been given, and started
	seenBy          lazymem.Array[int]    // 1 + the last source that reached each vertex
	queue           lazymem.Queue[triple] // reached, but not yet scanned
	current         triple                // being scanned
	unread          []int                 // the rest of its list
}

// Debt is one search, which may read every arc before it finds its next vertex.
func (p *allPairs) Debt() int64 { return p.size }

func (p *allPairs) Work() (done bool) {
	for ; !p.meter.Spent(); p.meter.Charge(1) {
		switch {
		case p.selves < len(p.lists): // the head start: n outputs that need no search
			*p.bank.Deposit(1) = triple{p.selves, p.selves, 0}
			p.selves++
		case len(p.unread) > 0:
			if next := (triple{p.current.from, p.unread[0], p.current.dist + 1}); p.reach(next) {
				*p.bank.Deposit(1) = next
			}
			p.unread = p.unread[1:]
		case p.queue.Len() > 0:
			p.current = p.queue.Pop()
			p.unread = p.lists[p.current.to]
		case p.sources < len(p.lists):
			p.sources++
			p.reach(triple{p.sources - 1, p.sources - 1, 0})
		default:
			return true
		}
	}
	return false
}

// reach queues t, unless its search has been there.
func (p *allPairs) reach(t triple) (isNew bool) {
	isNew = p.seenBy.Get(t.to) != 1+t.from
	if isNew {
		*p.seenBy.At(t.to) = 1 + t.from
		p.queue.Push(t)
	}
	return isNew
}

// This is Theorem 6 of "Shortest Distances as Enumeration Problem": all distances of an
// unweighted graph, with a delay that follows the average degree and not the largest. The n
// pairs at distance 0 pay for the first search, and the pairs of each search for the next.
//
// The graph is a star, so a plain search would read the centre's whole list in one wait. Here
// no wait is longer than a few grants and the pages of memory that they take.
func Example_theorem6() {
	for _, n := range []int{500, 1000} {
		star := make([][]int, n)
		for leaf := 1; leaf < n; leaf++ {
			star[0], star[leaf] = append(star[0], leaf), []int{0}
		}
		size := int64(n + 2*(n-1))
		grant := 4 * (size/int64(n) + 1) // a few times the average cost of an output
		pairs, maxDelay := credit.Pace(grant, func(m *credit.Meter, bank *credit.Bank[triple]) credit.Producer {
			return &allPairs{
				lists: star, size: size, meter: m, bank: bank,
				seenBy: lazymem.MakeArray[int](n, m), queue: lazymem.MakeQueue[triple](m),
			}
		})
		count, sum := 0, 0
		for t := range pairs {
			count++
			sum += t.dist
		}
		fmt.Printf("n = %d: %d pairs with sum %d, every wait under 200 steps: %t\n", n, count, sum, maxDelay() < 200)
	}
	// Output:
	// n = 500: 250000 pairs with sum 498002, every wait under 200 steps: true
	// n = 1000: 1000000 pairs with sum 1996002, every wait under 200 steps: true
}
