package arena

import "unsafe"

// A shelf holds the arrays of one kind that an Arena has handed out.
type shelf struct {
	kind   kind
	arrays []array
	taken  int // the current call has arrays[:taken]

	firstArrays [2]array // most shelves need no more room than this
}

// An array is the memory behind one slice.
type array struct {
	start unsafe.Pointer
	bytes int // of all its elements
	used  int // the number of elements handed out
}

func newShelf(k kind) *shelf {
	s := &shelf{kind: k}
	s.arrays = s.firstArrays[:0]
	return s
}

// take returns n zeroed elements of the given total size, in the next free array if that is
// large enough. It also returns the bytes by which the shelf has grown.
func (s *shelf) take(n, bytes int) (start unsafe.Pointer, growth int) {
	if s.taken == len(s.arrays) {
		s.arrays = append(s.arrays, array{})
	}
	a := &s.arrays[s.taken]
	s.taken++
	if a.start != nil && bytes <= a.bytes {
		a.used = n
		return a.start, 0
	}
	growth = bytes - a.bytes
	*a = array{start: s.kind.make(n), bytes: bytes, used: n}
	return a.start, growth
}

// rewind zeroes and frees all arrays.
func (s *shelf) rewind() {
	for _, a := range s.arrays[:s.taken] {
		s.kind.zero(a.start, a.used)
	}
	s.taken = 0
}

// dropUnneeded leaves the arrays that the current call has not taken to the collector,
// and returns their size.
func (s *shelf) dropUnneeded() (bytes int) {
	unneeded := s.arrays[s.taken:]
	for _, a := range unneeded {
		bytes += a.bytes
	}
	clear(unneeded)
	s.arrays = s.arrays[:s.taken]
	if cap(s.arrays) > len(s.firstArrays) {
		clear(s.firstArrays[:]) // stale copies, from before the arrays outgrew them
	}
	return bytes
}
