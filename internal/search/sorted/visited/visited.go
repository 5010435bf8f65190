// Package visited records which vertices each of many searches has reached, when
// all of them run side by side.
//
// The searches are grouped in batches of 64. A batch has a word for each vertex, with a
// bit for each search. It takes memory only once it is opened, and then in proportion to
// the vertices that it reaches: as little as a bit for each pair, if that is most of the
// graph. The words lie in the graph's clustered order, which puts near vertices together,
// so searches that stay close to their sources need few pages.
package visited

import (
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/lazymem"
)

// Table holds the batches of a list of sources. Search i of batch b starts from
// source number b×csr.BatchLen + i.
type Table struct {
	graph   *csr.Graph
	sources []int32
	meter   *credit.Meter
	batches lazymem.Array[*Batch]
	pairs   int64 // found by all batches
}

// Batch is up to 64 searches. It implements search.Reach.
type Batch struct {
	Index   int
	Sources []int32

	// Complete says that each search has reached every other vertex, and so need not go on.
	Complete bool

	// Pairs counts the pairs of distinct vertices found.
	Pairs int64

	rank  []int32                // the place of each vertex in the clustered order
	masks lazymem.Sparse[uint64] // by rank
}

// NewTable returns a Table without open batches, in O(1) time.
func NewTable(g *csr.Graph, sources []int32, m *credit.Meter) *Table {
	batches := (len(sources) + csr.BatchLen - 1) / csr.BatchLen
	return arena.Copy(m, Table{graph: g, sources: sources, meter: m, batches: lazymem.MakeArray[*Batch](batches, m)})
}

// Len returns the number of batches, open or not.
func (t *Table) Len() int { return t.batches.Len() }

// Find returns a batch if it is open, and else nil.
func (t *Table) Find(index int) *Batch { return t.batches.Get(index) }

// Open returns a batch, which it makes if need be.
func (t *Table) Open(index int) *Batch {
	b := t.batches.At(index)
	if *b == nil {
		sources := t.sources[index*csr.BatchLen:]
		sources = sources[:min(len(sources), csr.BatchLen)]
		*b = &Batch{Index: index, Sources: sources, rank: t.graph.Rank, masks: lazymem.MakeSparse[uint64](t.graph.N, t.meter)}
		t.meter.Allocated(int(unsafe.Sizeof(**b)))
	}
	return *b
}

// Count notes that b has found the given number of new pairs.
func (t *Table) Count(b *Batch, pairs int) {
	t.pairs += int64(pairs)
	b.Pairs += int64(pairs)
	b.Complete = b.Pairs == int64(len(b.Sources))*int64(t.graph.N-1)
}

// Pairs returns the sum of Pairs over all batches.
func (t *Table) Pairs() int64 { return t.pairs }

// MemorySteps bounds the steps of opening a batch and marking the given number of vertices.
func (t *Table) MemorySteps(vertices int) int64 {
	bytes := lazymem.SparseBytes[uint64](t.graph.N, vertices) + int64(unsafe.Sizeof(Batch{}))
	return credit.AllocationSteps(bytes) + search.PageSteps[*Batch](t.Len(), 1)
}

// Mask returns the searches that have reached v.
func (b *Batch) Mask(v int32) uint64 { return b.masks.Get(int(b.rank[v])) }

// CountReached returns the length of the longest prefix of vertices that one search has
// reached. The argument search is the bit of that search.
func (b *Batch) CountReached(vertices []int32, search uint64) int {
	for i, v := range vertices {
		if b.Mask(v)&search == 0 {
			return i
		}
	}
	return len(vertices)
}

// Mark notes that the searches in mask have reached v, and returns those of them
// that had not.
func (b *Batch) Mark(v int32, mask uint64) (fresh uint64) {
	seen := b.masks.At(int(b.rank[v]))
	fresh = mask &^ *seen
	*seen |= mask
	return fresh
}

// Reached implements search.Reach, except that a source that is a sink need not have
// reached itself.
func (b *Batch) Reached(vertices []int32, masks []uint64) {
	for i, v := range vertices {
		masks[i] = b.Mask(v)
	}
}
