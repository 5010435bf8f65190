package arena

// A shelf holds the slices of one element type that an Arena has handed out. The length
// of each slice is the part of it that has been used since it was last zeroed.
type shelf[T any] struct {
	slices [][]T
	taken  int // the current call has slices[:taken]
	soiled int // the previous call had slices[:soiled]

	firstSlices [2][]T // most shelves need no more room than this
}

// rewinder is a shelf of any element type.
type rewinder interface {
	rewind()
	dropUnneeded() (bytes int)
}

func newShelf[T any]() *shelf[T] {
	s := new(shelf[T])
	s.slices = s.firstSlices[:0]
	return s
}

// take returns n zeroed elements, in the next free slice if that is large enough. It also
// returns the bytes by which the shelf has grown.
func (s *shelf[T]) take(n int) (_ []T, growth int) {
	if s.taken == len(s.slices) {
		s.slices = append(s.slices, nil)
	}
	slice := &s.slices[s.taken]
	s.taken++
	if n <= cap(*slice) {
		clear(*slice)
		*slice = (*slice)[:n]
	} else {
		growth = (n - cap(*slice)) * sizeOf[T]()
		*slice = make([]T, n)
	}
	return (*slice)[:n:n], growth
}

// rewind frees all slices. It zeroes those that the previous call had and the current
// one has not needed, or their pointers could keep an old graph alive for good.
func (s *shelf[T]) rewind() {
	for i := s.taken; i < min(s.soiled, len(s.slices)); i++ {
		clear(s.slices[i])
		s.slices[i] = s.slices[i][:0]
	}
	s.soiled = s.taken
	s.taken = 0
}

// dropUnneeded leaves the slices that the current call has not taken to the collector,
// and returns their size.
func (s *shelf[T]) dropUnneeded() (bytes int) {
	unneeded := s.slices[s.taken:]
	for _, slice := range unneeded {
		bytes += cap(slice) * sizeOf[T]()
	}
	clear(unneeded)
	s.slices = s.slices[:s.taken]
	if cap(s.slices) > len(s.firstSlices) {
		clear(s.firstSlices[:]) // stale copies, from before the slices outgrew them
	}
	return bytes
}
