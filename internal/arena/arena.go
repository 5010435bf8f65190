// Package arena lets a short call reuse the memory of an earlier one.
//
// A stream of ten outputs needs some twenty objects, and taking them from the
// runtime costs more than the search. So the objects come from an [Arena], which
// remembers them by type. When the call is over, the Arena is rewound, and the next
// call gets the same objects again, zeroed.
//
// A call reaches its Arena through its meter, which it passes everywhere anyway.
// The meter is charged the same for a reused object as for a new one, so reuse
// changes neither the steps of a call nor the order of its outputs.
package arena

import "unsafe"

// mostBytes limits what an Arena remembers. A call that needs more runs so long
// that the runtime's allocator costs it little.
const mostBytes = 256 << 10

// Arena holds the objects of one call at a time. The zero Arena is ready to use.
type Arena struct {
	shelves []rewinder // each a *shelf[T], in the order of their first use
	latest  int        // the shelf that was used last
	bytes   int        // on all shelves
	full    bool       // whether the current call has run into mostBytes
}

// Link ties a meter to an Arena, or to none. A meter embeds it, which adds nothing
// to the meter's exported API.
type Link struct{ arena *Arena }

func (l *Link) link() *Link { return l }

// Meter is told of every allocation, and embeds a [Link].
type Meter interface {
	Allocated(bytes int)
	link() *Link
}

// Serve makes a the source of the memory that is charged to m.
func (a *Arena) Serve(m Meter) { m.link().arena = a }

// Rewind ends a call. None of its objects may be used afterwards.
func (a *Arena) Rewind() {
	for _, s := range a.shelves {
		s.rewind(a)
	}
	a.latest = 0
	a.full = false
}

// New returns a zero T, and charges m for it.
func New[T any](m Meter) *T { return &Slice[T](m, 1)[0] }

// Copy returns a copy of value, and charges m for it.
func Copy[T any](m Meter, value T) *T {
	p := New[T](m)
	*p = value
	return p
}

// Slice returns a zeroed slice whose length and capacity are n, and charges m for it.
func Slice[T any](m Meter, n int) []T {
	m.Allocated(n * sizeOf[T]())
	a := m.link().arena
	if a == nil {
		return make([]T, n)
	}
	return shelfOf[T](a).take(a, n)
}

func sizeOf[T any]() int {
	var p *T
	return int(unsafe.Sizeof(*p))
}

// shelfOf returns the shelf for T, which it adds if need be. Calls mostly ask for
// their types in the same order, so it looks onward from the latest shelf.
func shelfOf[T any](a *Arena) *shelf[T] {
	i := a.latest
	for range a.shelves {
		if s, ok := a.shelves[i].(*shelf[T]); ok {
			a.latest = i
			return s
		}
		i++
		if i == len(a.shelves) {
			i = 0
		}
	}
	s := new(shelf[T])
	a.latest = len(a.shelves)
	a.shelves = append(a.shelves, s)
	return s
}
