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

import (
	"reflect"
	"unsafe"
)

// An Arena serves the first servedBytes of a call. A call that needs more runs so long
// that the runtime's allocator costs it little. If the Arena holds more than keptBytes
// when a call ends, it lets go of what that call has not needed.
const (
	servedBytes = 256 << 10
	keptBytes   = 2 * servedBytes
)

// Arena holds the objects of one call at a time. The zero Arena is ready to use.
type Arena struct {
	// There is a shelf for each element type. The shelves of the current call come first,
	// in the order of their first use.
	shelves []*shelf
	current int // shelves[:current] are those of the current call

	served int // the bytes handed out in the current call
	kept   int // the bytes on all shelves
}

// Link ties a meter to an Arena, or to none. A meter embeds it, which adds nothing
// to the meter's exported API.
type Link struct{ arena *Arena }

func (l *Link) link() *Link { return l }

// Counter is told of every allocation.
type Counter interface{ Allocated(bytes int) }

// Meter is a Counter that embeds a [Link].
type Meter interface {
	Counter
	link() *Link
}

// AsMeter returns c if it is a Meter, and else one that tells c and has no Arena.
func AsMeter(c Counter) Meter {
	if m, ok := c.(Meter); ok && !reflect.ValueOf(c).IsNil() { // package lazymem allows a nil pointer
		return m
	}
	return &unserved{Counter: c}
}

type unserved struct {
	Counter
	Link
}

// Serve makes New, Copy and Slice take their memory from a when they are given m.
func (a *Arena) Serve(m Meter) { m.link().arena = a }

// Rewind ends a call. It zeroes all of its objects, so that they keep nothing alive, such as
// the graph or the memory of a large search. None of them may be used afterwards.
func (a *Arena) Rewind() {
	if a.kept > keptBytes {
		for _, s := range a.shelves {
			a.kept -= s.dropUnneeded()
		}
	}
	for _, s := range a.shelves[:a.current] {
		s.rewind()
	}
	a.current = 0
	a.served = 0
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
	var element *T
	start := take(m, (*kindOf[T])(nil), n, n*int(unsafe.Sizeof(*element)))
	return unsafe.Slice((*T)(start), n)
}

// take returns n zeroed elements of kind k, which have the given total size, and charges m
// for them.
func take(m Meter, k kind, n, bytes int) unsafe.Pointer {
	a := m.link().arena
	m.Allocated(bytes)
	if a == nil || a.served+bytes > servedBytes {
		return k.make(n)
	}
	start, growth := a.shelfOf(k).take(n, bytes)
	a.served += bytes
	a.kept += growth
	return start
}

// shelfOf returns the shelf for k. Calls mostly ask for their kinds in the same order, so
// it tries the next shelf first.
func (a *Arena) shelfOf(k kind) *shelf {
	if a.current < len(a.shelves) && a.shelves[a.current].kind == k {
		a.current++
		return a.shelves[a.current-1]
	}
	for i, s := range a.shelves {
		if s.kind == k {
			a.promote(i)
			return s
		}
	}
	if a.shelves == nil {
		const usualKinds = 32
		a.shelves = make([]*shelf, 0, usualKinds)
	}
	s := newShelf(k)
	a.shelves = append(a.shelves, s)
	a.promote(len(a.shelves) - 1)
	return s
}

// promote counts shelf i among those of the current call, and moves it to their end,
// unless it is one of them already.
func (a *Arena) promote(i int) {
	if i < a.current {
		return
	}
	s := a.shelves[i]
	copy(a.shelves[a.current+1:i+1], a.shelves[a.current:i])
	a.shelves[a.current] = s
	a.current++
}
