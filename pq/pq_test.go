package pq

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	_ "github.com/distenum/distenum/internal/testseed"
)

type queue interface {
	Len() int
	Contains(id int32) bool
	Min() Item
	Offer(Item)
	Pop() Item
	Delete(id int32)
	Reset()
	verify(t require.TestingT)
}

// check is require.True without its cost, for invariants tested by the million.
func check(t require.TestingT, holds bool, invariant string) {
	if !holds {
		require.Fail(t, invariant)
	}
}

func (h *seated) verify(t require.TestingT) {
	tree, taken := &h.queue.tree, 0
	for id := range h.seats.Len() {
		if seat := h.seats.Get(id); seat != 0 {
			b, place := tree.bracketOf(seat), placeOf(seat)
			check(t, int(b.ids[place]) == id, "each ID knows its seat")
			check(t, !(entrant{score: b.scores[place], tie: b.ties[place]}).beats(tree.winner), "nobody beats the winner")
			taken++
		}
	}
	check(t, taken <= h.size && h.size <= taken+h.queue.strict.size, "every item is seated or spilled")
	h.queue.strict.verify(t)
}

func (h *Strict) verify(t require.TestingT) {
	bound := 1.25*math.Log2(float64(max(h.size, 1))) + 6
	var nodes, free, loss, listed int
	var visit func(x, parent ref)
	visit = func(x, parent ref) {
		n := h.at(x)
		nodes++
		loss += int(n.loss)
		if !n.fixed {
			free++
		}
		if lists, _ := h.listOf(x); lists != nil {
			listed++
		}
		check(t, n.parent == parent && h.nodeOf.Get(int(n.id)) == x, "links agree")
		check(t, parent == none || h.at(parent).less(n.priority), "heap order")
		check(t, n.fixed || n.loss == 0, "a free node has no loss")
		check(t, parent != none || !n.fixed, "the root is free")
		check(t, float64(n.rank) <= bound, "rank is at most R")
		rank := int(n.rank) // the newest child comes first
		for child := n.child; child != none; child = h.at(child).links[siblings].next {
			if c := h.at(child); c.fixed {
				rank--
				check(t, int(c.rank+c.loss) >= rank, "the i-th fixed child has rank + loss ≥ i - 1")
			}
			visit(child, x)
		}
		check(t, rank == 0, "rank counts the fixed children")
	}
	if h.root != none {
		visit(h.root, none)
	}
	check(t, nodes == h.size, "every item is in the tree")
	check(t, float64(free) <= bound+1, "at most R + 1 nodes are free")
	check(t, float64(loss) <= bound+1, "the total loss is at most R + 1")
	check(t, listed == h.verifyList(t, &h.free)+h.verifyList(t, &h.lossOne)+h.verifyList(t, &h.lossy), "every candidate is listed")
}

func (h *Strict) verifyList(t require.TestingT, lists *byRank) (total int) {
	for rank, first := range lists.first {
		count := 0
		for x := first; x != none; x = h.at(x).links[candidates].next {
			wantLists, wantRank := h.listOf(x)
			check(t, wantLists == lists && int(wantRank) == rank, "a node is on its own list")
			count++
		}
		check(t, (count > 1) == (lists.pairs>>rank&1 == 1), "pairs marks the ranks with two nodes")
		total += count
	}
	return total
}

// machine runs a queue beside a map, and checks both after each operation.
type machine struct {
	queue
	meter      *credit.Meter
	model      map[int32]Item
	offerSteps int
}

const ids = 200 // within one page, which newMachine takes in advance

func newMachine[Q queue](newQueue func(int, *credit.Meter) Q, offerSteps int) *machine {
	m := &machine{meter: new(credit.Meter), model: map[int32]Item{}, offerSteps: offerSteps}
	m.queue = newQueue(ids, m.meter)
	m.takePages()
	return m
}

func (m *machine) takePages() {
	if h, ok := m.queue.(*Hybrid); ok {
		h.queue.strict.Offer(Item{})
		h.queue.strict.Pop()
	}
	for id := range int32(ids) {
		m.Offer(Item{ID: id})
	}
	for range ids {
		m.Pop()
	}
}

func (m *machine) step(t require.TestingT, limit int, operation func()) {
	before := m.meter.Steps()
	operation()
	check(t, m.meter.Steps()-before <= int64(limit), "the operation is within its steps")
	check(t, m.Len() == len(m.model), "Len counts the items")
	for id, item := range m.model {
		check(t, m.Contains(id) && !item.Less(m.Min()), "Min is the least")
	}
	m.verify(t)
}

func (m *machine) offer(t require.TestingT, item Item) {
	if old, ok := m.model[item.ID]; !ok || item.Less(old) {
		m.model[item.ID] = item
	}
	m.step(t, m.offerSteps, func() { m.Offer(item) })
}

func (m *machine) pop(t require.TestingT) {
	if m.Len() > 0 {
		m.step(t, PopSteps(m.Len()), func() {
			item := m.Pop()
			check(t, item == m.model[item.ID] && !m.Contains(item.ID), "Pop removes the item offered")
			delete(m.model, item.ID)
		})
	}
}

func (m *machine) delete(t require.TestingT, id int32) {
	delete(m.model, id)
	m.step(t, PopSteps(m.Len()), func() { m.Delete(id) })
}

var machines = map[string]func() *machine{
	"Indexed": func() *machine { return newMachine(NewIndexed, 1+depth(ids)) },
	"Strict":  func() *machine { return newMachine(NewStrict, OfferSteps) },
	"Hybrid":  func() *machine { return newMachine(NewHybrid, OfferSteps) },
}

func TestStateMachine(t *testing.T) {
	id := rapid.Int32Range(0, ids-1)
	for name, start := range machines {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			m := start()
			lowest := uint64(1 << 40)
			t.Repeat(map[string]func(*rapid.T){
				"offer": func(t *rapid.T) {
					m.offer(t, Item{rapid.Uint64().Draw(t, "key"), rapid.Uint32Range(0, 2).Draw(t, "tie"), id.Draw(t, "id")})
				},
				"offer falling keys": func(t *rapid.T) {
					first, stride := id.Draw(t, "first"), id.Draw(t, "stride")
					for i := range rapid.Int32Range(1, 60).Draw(t, "count") {
						lowest--
						m.offer(t, Item{Key: lowest, ID: (first + i*stride) % ids})
					}
				},
				"pop":    func(t *rapid.T) { m.pop(t) },
				"delete": func(t *rapid.T) { m.delete(t, id.Draw(t, "id")) },
			})
			m.Reset()
			clear(m.model)
			m.takePages()
			m.offer(t, Item{Key: 1, ID: 7})
		}))
	}
}

// Losses build up only in long runs, which rapid would be slow to draw.
func TestLongRandomRun(t *testing.T) {
	for name, start := range machines {
		t.Run(name, func(t *testing.T) {
			m, random := start(), rand.New(rand.NewPCG(1, 2))
			for i := range 30_000 {
				switch id := random.Int32N(ids); random.IntN(12) {
				case 0:
					m.pop(t)
				case 1:
					m.delete(t, id)
				default:
					m.offer(t, Item{Key: uint64(1_000_000 - 10*i + random.IntN(5000)), ID: id})
				}
			}
		})
	}
}

func TestHybridSpillsOnlyUnderPressure(t *testing.T) {
	const n, offers = 100_000, 400_000
	run := func(key func(i int) uint64) (spilled int, steps int64) {
		var meter credit.Meter
		h := NewHybrid(n, &meter)
		for i := range offers {
			h.Offer(Item{Key: key(i), ID: int32(i % n)})
		}
		return h.Spilled(), meter.Steps() - credit.AllocationSteps(meter.Bytes())
	}
	random := rand.New(rand.NewPCG(3, 4))
	spilled, _ := run(func(int) uint64 { return random.Uint64() })
	assert.Zero(t, spilled)

	spilled, steps := run(func(i int) uint64 { return uint64(offers - i) })
	assert.Greater(t, spilled, n/2)
	assert.Less(t, steps, int64(offers*OfferSteps))
}

func TestEmptyQueuePanics(t *testing.T) {
	for _, start := range machines {
		assert.PanicsWithValue(t, "pq: the queue is empty", func() { start().Pop() })
	}
}

func TestIDsOutOfRangePanic(t *testing.T) {
	for name, newMachine := range machines {
		q := newMachine()
		for _, id := range []int32{-1, ids, 1 << 20} {
			assert.Panics(t, func() { q.Offer(Item{ID: id}) }, "%s.Offer(%d)", name, id)
			assert.Panics(t, func() { q.Contains(id) }, "%s.Contains(%d)", name, id)
			assert.Panics(t, func() { q.Delete(id) }, "%s.Delete(%d)", name, id)
		}
		assert.Zero(t, q.Len(), name)
	}
	assert.Panics(t, func() { NewIndexed(-1, nil) })
	assert.Panics(t, func() { NewStrict(-1, nil) })
	assert.Panics(t, func() { NewHybrid(-1, nil) })
}

func TestResetKeepsTheMemoryAndNoItem(t *testing.T) {
	const n = 5000 // three tiers of brackets
	var meter credit.Meter
	h, random := NewHybrid(n, &meter), rand.New(rand.NewPCG(1, 2))
	var bytes int64
	for round := range uint64(3) {
		for id, key := range random.Perm(n) {
			h.Offer(Item{Key: round*n + uint64(key), ID: int32(id)})
		}
		for key := range uint64(n / 2) {
			check(t, h.Pop().Key == round*n+key, "items come in order")
		}
		h.Reset()
		assert.Equal(t, round == 0, meter.Bytes() > bytes)
		bytes = meter.Bytes()
	}
}
