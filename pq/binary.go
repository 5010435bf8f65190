package pq

import "math/bits"

// Binary is a plain heap in one slice, for searches that promise no delay. It cannot lower
// a key, so a search pushes the ID again, and skips or prunes what is outdated. Equal keys
// come in no set order. The zero Binary is empty.
type Binary struct{ entries []entry }

type entry struct {
	key uint64
	id  int32
}

// Len returns the number of entries. It takes O(1) time.
func (h *Binary) Len() int { return len(h.entries) }

// Min returns an entry with the least key. It takes O(1) time, and panics if h is empty.
func (h *Binary) Min() (id int32, key uint64) { return h.entries[0].id, h.entries[0].key }

// Push adds an entry. It takes O(log n) amortised time.
func (h *Binary) Push(id int32, key uint64) {
	h.entries = append(h.entries, entry{})
	raise(h.entries, len(h.entries)-1, entry{key, id})
}

// Pop removes the entry that Min returns. It takes O(log n) time, and panics if h is empty.
func (h *Binary) Pop() {
	// The hole moves all the way down, and the last entry rises from there. That entry
	// mostly belongs near the bottom, so this spares comparisons.
	entries, last := h.entries, len(h.entries)-1
	hole := 0
	for child := 1; child < last; child = 2*hole + 1 {
		// The borrow is 1 if the right child is less. A branch would often be mispredicted.
		_, borrow := bits.Sub64(entries[child+1].key, entries[child].key, 0)
		child += int(borrow)
		entries[hole] = entries[child]
		hole = child
	}
	raise(entries, hole, entries[last])
	h.entries = entries[:last]
}

// Prune removes the entries that are outdated. It takes O(n log n) time.
func (h *Binary) Prune(outdated func(id int32, key uint64) bool) {
	old := h.entries
	h.Reset()
	for _, e := range old {
		if !outdated(e.id, e.key) {
			h.Push(e.id, e.key)
		}
	}
}

// Reset removes all entries, and keeps the memory. It takes O(1) time.
func (h *Binary) Reset() { h.entries = h.entries[:0] }

// raise puts e into a hole, or as far above it as it belongs.
func raise(entries []entry, hole int, e entry) {
	for hole > 0 {
		parent := (hole - 1) / 2
		if entries[parent].key <= e.key {
			break
		}
		entries[hole] = entries[parent]
		hole = parent
	}
	entries[hole] = e
}
