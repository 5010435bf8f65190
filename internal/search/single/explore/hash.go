package explore

import (
	"math/bits"
	"math/rand/v2"
	"reflect"
	"unsafe"
)

// words holds the memory of a small key.
type words [4]uint64

// A hasher hashes plain keys: those that fit in [words], and are equal just if their
// bits are. Integers and booleans are plain, and so are small arrays and structs of
// them.
//
// It compiles to a few instructions in the loop over the edges. The general
// maphash.Comparable takes four calls, and with the tag purego it uses reflection.
type hasher[K comparable] struct {
	mask words // has ones at the bits that == compares, and zeros at padding
	seed words
}

// newHasher returns a hasher with a random seed, or false if K is not plain.
func newHasher[K comparable]() (h hasher[K], ok bool) {
	t := reflect.TypeFor[K]()
	mask := (*[unsafe.Sizeof(h.mask)]byte)(unsafe.Pointer(&h.mask))
	if t.Size() > unsafe.Sizeof(h.mask) || !markCompared(t, mask[:t.Size()]) {
		return h, false
	}
	for i := range h.seed {
		h.seed[i] = rand.Uint64()
	}
	return h, true
}

// markCompared sets the bytes of mask that == compares in a value of type t, which
// is as long as mask. It reports false if == does more than compare bits.
func markCompared(t reflect.Type, mask []byte) bool {
	switch t.Kind() {
	case reflect.Bool, reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64,
		reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64, reflect.Uintptr:
		for i := range mask {
			mask[i] = 0xFF
		}
		return true
	case reflect.Array:
		size := int(t.Elem().Size())
		for start := 0; start < len(mask); start += size {
			if !markCompared(t.Elem(), mask[start:start+size]) {
				return false
			}
		}
		return true
	case reflect.Struct:
		for i := range t.NumField() {
			field := t.Field(i)
			part := mask[field.Offset:][:field.Type.Size()]
			if !markCompared(field.Type, part) {
				return false
			}
			if field.Name == "_" {
				clear(part)
			}
		}
		return true
	}
	return false
}

// mix multiplies a by b and folds the halves of the product, as wyhash does, so
// that every bit of the result depends on all bits of both.
func (*hasher[K]) mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return high ^ low
}

// pair hashes the words i and i+1 of a key. Each loses its padding to the mask, and is
// scrambled by the seed.
func (h *hasher[K]) pair(key *words, i int) uint64 {
	return h.mix(key[i]&h.mask[i]^h.seed[i], key[i+1]&h.mask[i+1]^h.seed[i+1])
}

// finish turns the sum of the hashes of a key's pairs of words into the hash that a slot
// holds, which is never zero.
func (h *hasher[K]) finish(sum uint64) uint32 {
	// One product keeps the regular pattern of keys such as 1, 2, 3 under some seeds.
	// A second, by 2⁶⁴ over the golden ratio, breaks it up.
	return max(uint32(h.mix(sum, 0x9E3779B97F4A7C15)), 1)
}
