package arena

// shelf holds the slices of one element type that an Arena has handed out. The
// length of each is the part that has been used since it was last zeroed.
type shelf[T any] struct {
	slices [][]T
	taken  int // the slices that the current call has, from the first on
	soiled int // the slices that the call before it had
}

type rewinder interface{ rewind(*Arena) }

// take returns n zeroed elements, in the next free slice if that is large enough.
func (s *shelf[T]) take(a *Arena, n int) []T {
	var old []T
	if s.taken < len(s.slices) {
		old = s.slices[s.taken]
	}
	var fit []T
	if n <= cap(old) {
		clear(old)
		fit = old[:n]
	} else {
		fit = make([]T, n)
		growth := (n - cap(old)) * sizeOf[T]()
		if a.bytes+growth > mostBytes {
			a.full = true
			return fit
		}
		a.bytes += growth
	}
	if s.taken == len(s.slices) {
		s.slices = append(s.slices, nil)
	}
	s.slices[s.taken] = fit
	s.taken++
	return fit[:n:n]
}

// rewind frees all slices. It zeroes those that the call before had and this one has
// not needed, or their pointers could keep an old graph alive for good.
func (s *shelf[T]) rewind(a *Arena) {
	if a.full {
		s.dropUnneeded(a)
	}
	for i := s.taken; i < min(s.soiled, len(s.slices)); i++ {
		clear(s.slices[i])
		s.slices[i] = s.slices[i][:0]
	}
	s.soiled = s.taken
	s.taken = 0
}

// dropUnneeded makes room in a for the types that the current call has lacked.
func (s *shelf[T]) dropUnneeded(a *Arena) {
	unneeded := s.slices[s.taken:]
	for _, slice := range unneeded {
		a.bytes -= cap(slice) * sizeOf[T]()
	}
	clear(unneeded)
	s.slices = s.slices[:s.taken]
}
