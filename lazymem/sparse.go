package lazymem

// A Sparse is a tree: the root lists branches, a branch lists twigs, a twig lists leaves, and
// a leaf has the cells. A length counts the entries of a node, and a span the cells below it.
const (
	leafLen    = 16
	twigLen    = 32
	branchLen  = 256
	twigSpan   = twigLen * leafLen
	branchSpan = branchLen * twigSpan
)

// Sparse is an [Array] for programs that keep thousands of them, each thinly
// filled. It takes 16 cells at a time, at the price of one more load for each
// access.
type Sparse[T any] struct {
	root   []*[branchLen]*[twigLen]*[leafLen]T
	length int
	meter  Meter
}

// MakeSparse returns a Sparse of the given length. It allocates a pointer for
// each 131,072 cells, and panics like [MakeArray].
func MakeSparse[T any](length int, m Meter) Sparse[T] {
	checkLength(length)
	return Sparse[T]{newRoot[[branchLen]*[twigLen]*[leafLen]T](length, branchSpan, m), length, m}
}

// SparseBytes returns the most bytes that a Sparse of the given length
// allocates when it is made and then gets the given number of writes. It takes
// O(1) time.
func SparseBytes[T any](length, writes int) int64 {
	// A write takes at most one node of each level.
	level := func(span, bytes int) int64 { return int64(min(writes, length/span+1)) * int64(bytes) }
	return int64(sizeOf[Sparse[T]]()+(length/branchSpan+1)*sizeOf[*T]()) +
		level(branchSpan, sizeOf[[branchLen]*T]()) +
		level(twigSpan, sizeOf[[twigLen]*T]()) +
		level(leafLen, sizeOf[[leafLen]T]())
}

// Get returns cell i. It takes O(1) time, never allocates, and may panic if i
// is out of range.
func (s *Sparse[T]) Get(i int) (value T) {
	if leaf := s.leaf(uint(i)); leaf != nil {
		value = leaf[uint(i)%leafLen]
	}
	return value
}

// At returns the address of cell i. It takes O(1) time, and panics if i is out
// of range.
func (s *Sparse[T]) At(i int) *T {
	checkIndex(i, s.length)
	leaf := s.leaf(uint(i))
	if leaf == nil {
		branch := descend(&s.root[uint(i)/branchSpan], s.meter)
		twig := descend(&branch[uint(i)/twigSpan%branchLen], s.meter)
		leaf = descend(&twig[uint(i)/leafLen%twigLen], s.meter)
	}
	return &leaf[uint(i)%leafLen]
}

// leaf returns the leaf that has cell i, or nil if it has not been allocated.
func (s *Sparse[T]) leaf(i uint) *[leafLen]T {
	if branch := s.root[i/branchSpan]; branch != nil {
		if twig := branch[i/twigSpan%branchLen]; twig != nil {
			return twig[i/leafLen%twigLen]
		}
	}
	return nil
}

// descend returns *child, which it allocates if need be.
func descend[T any](child **T, m Meter) *T {
	if *child == nil {
		*child = allocate[T](m)
	}
	return *child
}
