package explore

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func isPlain[K comparable]() bool {
	_, ok := newHasher[K]()
	return ok
}

func TestOnlySmallKeysOfIntegersArePlain(t *testing.T) {
	assert.True(t, isPlain[int]())
	assert.True(t, isPlain[struct{}]())
	assert.True(t, isPlain[[32]bool]())
	assert.True(t, isPlain[[2]struct{ x, y int16 }]())
	assert.False(t, isPlain[[33]bool]())
	assert.False(t, isPlain[string]())
	assert.False(t, isPlain[any]())
	assert.False(t, isPlain[*int]())
	assert.False(t, isPlain[struct{ x, y float32 }]())
}

func TestPaddingAndBlankFieldsDoNotTellKeysApart(t *testing.T) {
	type key struct {
		a uint8
		b uint16
		_ uint32
	}
	var vs vertices[key, int]
	vs.init()
	assert.Equal(t, [8]byte{0xFF, 0, 0xFF, 0xFF}, *(*[8]byte)(unsafe.Pointer(&vs.hasher.mask)))

	clean := key{a: 1, b: 2}
	dirty := clean
	bytes := (*[8]byte)(unsafe.Pointer(&dirty))
	bytes[1], bytes[5] = 7, 7
	vs.find(clean)
	vs.find(dirty)
	assert.Equal(t, uint32(1), vs.count)
}

// findTwice checks that the keys get the ids from 0 up, and keep them.
func findTwice[K comparable](t *testing.T, vs *vertices[K, int], count int, key func(int) K) {
	for range 2 {
		for i := range count {
			if v, n := vs.find(key(i)); int(v) != i || n.key != key(i) {
				require.Failf(t, "wrong vertex", "key %d has id %d", i, v)
			}
		}
	}
}

func TestRegularKeysHaveShortProbes(t *testing.T) {
	const count = 50_000 // over a table of pages, and of segments
	for name, key := range map[string]func(int) [4]int64{
		"consecutive": func(i int) [4]int64 { return [4]int64{int64(i)} },
		"high bits":   func(i int) [4]int64 { return [4]int64{3: int64(i) << 44} },
		"grid":        func(i int) [4]int64 { return [4]int64{int64(i % 200), int64(-i / 200)} },
		"symmetric":   func(i int) [4]int64 { return [4]int64{int64(i % 200), 0, int64(i / 200)} },
	} {
		var vs vertices[[4]int64, int]
		vs.init()
		findTwice(t, &vs, count, key)
		passed := 0
		for i := range vs.index.segments.length {
			for place, entry := range vs.index.segments.at(i) {
				if entry.hash != 0 {
					passed += int((uint32(place) - entry.hash>>homeShift) % segmentLen)
				}
			}
		}
		assert.Less(t, passed, count, "%s: a probe passes less than one other entry", name)
		assert.Nil(t, vs.unindexed, name)
	}
}

func TestAFullSegmentLosesNoKey(t *testing.T) {
	var vs vertices[int, int]
	vs.init()
	vs.hasher.mask = words{} // all keys collide
	findTwice(t, &vs, segmentLen+100, func(i int) int { return i })
	assert.Len(t, vs.unindexed, 100)
}
