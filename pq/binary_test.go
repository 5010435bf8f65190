package pq

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestBinarySortsWhatPruneLeaves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOf(rapid.Uint64()).Draw(t, "keys")
		var h Binary
		for id, key := range keys {
			h.Push(int32(id), key)
		}
		isOdd := func(key uint64) bool { return key%2 == 1 }
		h.Prune(func(_ int32, key uint64) bool { return isOdd(key) })
		for _, want := range slices.DeleteFunc(slices.Sorted(slices.Values(keys)), isOdd) {
			id, key := h.Min()
			require.Equal(t, [2]uint64{want, want}, [2]uint64{key, keys[id]})
			h.Pop()
		}
		require.Zero(t, h.Len())
	})
}
