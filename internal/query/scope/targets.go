package scope

import (
	"math/bits"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/lazymem"
)

// Targets is the set of vertices at which the wanted pairs end.
type Targets struct {
	// List has each target once. The index of a target in List is called its place. If all
	// vertices are targets, or the pairs are Unordered, List is in the order of the sources.
	List []int32
	// Given is false if the set is all vertices.
	Given bool

	// List ascends by key. The key of a vertex is its rank or, if that is nil, the vertex itself.
	rank  []int32
	words *lazymem.Array[word] // if Given: a bit for each key
}

// A word has the bits of wordLen consecutive keys.
type word struct {
	bits  uint32
	first int32 // the place of the first target among them
}

const wordLen = 32

func allTargets(g *csr.Graph) Targets { return Targets{List: g.Clustered, rank: g.Rank} }

// someTargets returns the Targets of a list, which may have repeats. Reading the bits in
// order sorts them, so a long list of targets costs little more than one pass over it.
func someTargets[V int | int32](g *csr.Graph, vertices []V, unordered bool, m *credit.Meter) Targets {
	t := Targets{List: arena.Slice[int32](m, len(vertices))[:0], Given: true}
	t.words = arena.Copy(m, lazymem.MakeArray[word](g.N/wordLen+1, m))
	if unordered {
		t.rank = g.Rank
	}
	for _, v := range vertices {
		key := t.key(int32(v))
		t.words.At(int(key / wordLen)).bits |= 1 << (key % wordLen)
	}
	for first := 0; first < t.words.Len(); first += lazymem.PageLen {
		if page := t.words.Page(first); page != nil {
			t.listKeys(page, first*wordLen)
			m.Cleared(int(unsafe.Sizeof(*page)))
		}
	}
	if unordered {
		for place, rank := range t.List {
			t.List[place] = g.Clustered[rank]
		}
	}
	m.Charge(2*len(vertices) + t.words.Len()/lazymem.PageLen)
	return t
}

// listKeys appends the keys in a page of words to List, and gives the words their places.
func (t *Targets) listKeys(page *[lazymem.PageLen]word, firstKey int) {
	list := t.List
	for i := range page {
		page[i].first = int32(len(list))
		for rest := page[i].bits; rest != 0; rest &= rest - 1 {
			list = append(list, int32(firstKey+i*wordLen+bits.TrailingZeros32(rest)))
		}
	}
	t.List = list
}

func (t *Targets) key(v int32) uint32 {
	if t.rank != nil {
		return uint32(t.rank[v])
	}
	return uint32(v)
}

// Has reports whether v is a target.
func (t *Targets) Has(v int32) bool { return !t.Given || t.placeAmongGiven(v) >= 0 }

// Filter keeps, in place, the pairs that end at a target. The targets must be Given.
func (t *Targets) Filter(pairs []csr.Pair) []csr.Pair {
	kept := 0
	for i := range pairs {
		key := t.key(pairs[i].To)
		page := t.words.Page(int(key / wordLen))
		if page != nil && page[key/wordLen%lazymem.PageLen].bits&(1<<(key%wordLen)) != 0 {
			pairs[kept] = pairs[i]
			kept++
		}
	}
	return pairs[:kept]
}

// Place returns the index of v in List, or -1 if v is no target.
func (t *Targets) Place(v int32) int32 {
	if !t.Given {
		return t.rank[v]
	}
	return t.placeAmongGiven(v)
}

func (t *Targets) placeAmongGiven(v int32) int32 {
	key := t.key(v)
	page := t.words.Page(int(key / wordLen))
	if page == nil {
		return -1
	}
	w, bit := page[key/wordLen%lazymem.PageLen], uint32(1)<<(key%wordLen)
	if w.bits&bit == 0 {
		return -1
	}
	return w.first + int32(bits.OnesCount32(w.bits&(bit-1)))
}
