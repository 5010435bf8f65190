package arena

import "unsafe"

// A kind makes and zeroes arrays of one element type. Two kinds are equal only if their
// types are, so an array is never read as another type than it was made with.
//
// The rest of the package handles arrays by untyped pointers. The compiler builds generic
// code anew for each type in each package that can reach it, so typed shelves would slow
// down every build.
type kind interface {
	make(n int) unsafe.Pointer
	zero(array unsafe.Pointer, n int)
}

// A nil *kindOf[T] is the kind of the element type T.
type kindOf[T any] struct{}

func (*kindOf[T]) make(n int) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(make([]T, n))) }

func (*kindOf[T]) zero(array unsafe.Pointer, n int) { clear(unsafe.Slice((*T)(array), n)) }
