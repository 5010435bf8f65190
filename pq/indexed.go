package pq

import (
	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/lazymem"
)

// Indexed is the tree of a [Tournament] alone, with a table of the Seat of each ID. It charges
// a step for each operation, and one for every two rounds of the tree that are played.
type Indexed struct{ *seated }

// NewIndexed returns an empty heap for the IDs 0 to ids-1, which charges m unless that is nil.
// It takes O(1) time, and panics if ids is negative or above [math.MaxInt32].
func NewIndexed(ids int, m *credit.Meter) *Indexed {
	return &Indexed{newSeated(ids, m, maxBudget)} // so no offer finds it spent
}

// Hybrid is a whole [Tournament] with such a table. It is as fast as [Indexed] on ordinary
// input, which never reaches its strict heap, and has the total cost of [Strict] on any: a run
// of k offers and p pops takes O(k + (p + 1) log n) time.
type Hybrid struct{ *seated }

// NewHybrid returns an empty heap for the IDs 0 to ids-1, which charges m unless that is nil.
// It takes O(1) time, and panics if ids is negative or above [math.MaxInt32].
func NewHybrid(ids int, m *credit.Meter) *Hybrid {
	return &Hybrid{newSeated(ids, m, roundsPerOffer)}
}

// Spilled returns the number of items in the strict heap. It takes O(1) time.
func (h *Hybrid) Spilled() int { return h.queue.strict.Len() }

// seated is a Tournament that keeps the seats of its IDs itself.
type seated struct {
	queue Tournament
	seats lazymem.Array[Seat] // by ID
	size  int
}

// newSeated returns an empty heap in which each offer earns so many rounds.
func newSeated(ids int, m *credit.Meter, earned int) *seated {
	checkIDCount(ids)
	m = orUnmetered(m)
	h := arena.New[seated](m)
	h.queue.init(ids, m, earned, true)
	h.seats = lazymem.MakeArray[Seat](ids, m)
	return h
}

// Len returns the number of items. It takes O(1) time.
func (h *seated) Len() int { return h.size }

// Contains reports whether an item has the given ID. It takes O(1) time, and
// panics if the ID is out of range.
func (h *seated) Contains(id int32) bool {
	checkID(id, h.seats.Len())
	return h.seats.Get(int(id)) != 0 || h.queue.isSpilled(id)
}

// Min returns the least item. It takes O(1) time, and panics if h is empty.
func (h *seated) Min() Item {
	checkNotEmpty(h.size)
	least := h.queue.winner()
	return Item{^least.score, uint32(^least.tie >> 32), least.id}
}

// Offer inserts item, or lets it replace a greater item of the same ID. It takes O(log n)
// time, and in a [Hybrid] O(1) amortised. It panics if the ID is out of range.
func (h *seated) Offer(item Item) {
	checkID(item.ID, h.seats.Len())
	seat := h.seats.At(int(item.ID))
	if *seat == 0 && !h.queue.isSpilled(item.ID) {
		h.size++
	}
	*seat = h.queue.Offer(item.ID, *seat, item.Key, item.priority().tie)
}

// Pop removes and returns the least item. It takes O(log n) time, and panics
// if h is empty.
func (h *seated) Pop() Item {
	least := h.Min()
	h.remove(least.ID)
	return least
}

// Delete removes the item with the given ID, if there is one. It takes
// O(log n) time, and panics if the ID is out of range.
func (h *seated) Delete(id int32) {
	if h.Contains(id) {
		h.remove(id)
	}
}

// remove is Delete for an ID that is there. Unlike [Tournament.Remove] it leaves no work for
// later, and earns only the rounds that [PopSteps] pays for.
func (h *seated) remove(id int32) {
	q, rounds := &h.queue, int(h.queue.tree.rounds)
	h.size--
	q.earn(rounds)
	q.tree.meter.Charge(1 + rounds/roundsPerStep)
	if seat := h.seats.Taken(int(id)); *seat != 0 {
		q.tree.release(*seat)
		*seat = 0
	}
	if q.isSpilled(id) {
		q.strict.Delete(id)
	}
}

// Reset removes all items, and keeps the memory. It clears only tables of pages, as
// [github.com/distenum/distenum/lazymem.Array.Reset] does.
func (h *seated) Reset() {
	if h.size > 0 {
		h.seats.Reset()
		h.queue.tree.reset()
		h.queue.strict.Reset()
		h.size = 0
	}
}
