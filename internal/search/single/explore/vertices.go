package explore

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/graph"
)

// maxVertices is the most vertices that a search can find, as package pq numbers
// its items by int32.
const maxVertices = math.MaxInt32

// vertices holds a node for each key that a search has found.
type vertices[K comparable, W graph.Weight] struct {
	Tree[K, W]
	count uint32

	// published is a copy of the Tree that is never written to, so that another
	// goroutine may read a path while the search goes on.
	published *Tree[K, W]

	indexed bool // whether K is plain (see hasher), so that the hasher and the index are in use
	hasher  hasher[K]
	index   index[K]

	// unindexed has the keys that the index does not take. If K is not plain, those are
	// all keys. Otherwise there are none, short of the freak chance that a segment fills
	// up. Go's maps also grow by splitting small tables, so they make no wait long
	// either.
	unindexed map[K]id
}

func (vs *vertices[K, W]) init() {
	vs.hasher, vs.indexed = newHasher[K]()
	if vs.indexed {
		vs.index.init()
	}
}

// find returns the vertex with the given key, in expected O(1) time. If there is
// none, it adds one whose distance is Inf.
func (vs *vertices[K, W]) find(key K) (id, *node[K, W]) {
	var memory words
	if unsafe.Sizeof(key) > unsafe.Sizeof(memory) || !vs.indexed {
		return vs.findUnindexed(key)
	}
	// The size of K is a constant, so the compiler drops the tests of it, and can keep
	// the words in registers. A plain key has no pointer to hide from the collector.
	*(*K)(unsafe.Pointer(&memory)) = key
	sum := vs.hasher.pair(&memory, 0)
	if unsafe.Sizeof(key) > unsafe.Sizeof(memory)/2 {
		sum += vs.hasher.pair(&memory, 2)
	}
	hash := vs.hasher.finish(sum)

	segment := vs.index.segmentOf(hash)
	home := hash >> homeShift
	for i := home; i < home+segmentLen; i++ {
		entry := &segment[i%segmentLen]
		if entry.hash == hash {
			if n := vs.node(entry.id); n.key == key {
				return entry.id, n
			}
		} else if entry.hash == 0 {
			if vs.unindexed != nil {
				break // the key may be there, from when its segment was full
			}
			vs.index.insert(slot{hash, vs.count}, &segment[home], entry)
			return vs.add(key)
		}
	}
	return vs.findUnindexed(key)
}

// findUnindexed is find for a key that is not in the index. Once it has been
// called, it takes all new keys.
func (vs *vertices[K, W]) findUnindexed(key K) (id, *node[K, W]) {
	if v, ok := vs.unindexed[key]; ok {
		return v, vs.node(v)
	}
	if vs.unindexed == nil {
		vs.unindexed = map[K]id{}
	}
	vs.unindexed[key] = vs.count
	return vs.add(key)
}

// add makes a node for a new key, at distance Inf.
func (vs *vertices[K, W]) add(key K) (id, *node[K, W]) {
	v := vs.count
	vs.count++
	if v%pageLen == 0 {
		vs.pages.add()
		vs.published = &Tree[K, W]{vs.pages}
	}
	n := vs.node(v)
	n.key = key
	n.dist = graph.Inf[W]()
	return v, n
}
