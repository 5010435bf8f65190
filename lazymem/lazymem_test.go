package lazymem_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/credit"
	_ "github.com/distenum/distenum/internal/testseed"
	"github.com/distenum/distenum/lazymem"
)

type tally struct{ allocated, cleared int64 }

func (t *tally) Allocated(bytes int) { t.allocated += int64(bytes) }
func (t *tally) Cleared(bytes int)   { t.cleared += int64(bytes) }

func TestArraysBehaveLikeAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		length := rapid.SampledFrom([]int{1, 256, 257, 131072, 131073, math.MaxInt32}).Draw(t, "length")
		index := rapid.IntRange(0, length-1)
		var arrayWork, sparseWork tally
		array := lazymem.MakeArray[int](length, &arrayWork)
		sparse := lazymem.MakeSparse[int](length, &sparseWork)
		model := map[int]int{}
		arrayWork = tally{}
		t.Repeat(map[string]func(*rapid.T){
			"write": func(t *rapid.T) {
				i, value := index.Draw(t, "i"), rapid.Int().Draw(t, "value")
				require.Equal(t, model[i], *array.At(i))
				*array.At(i), *sparse.At(i), model[i] = value, value, value
				require.Same(t, array.At(i), array.Taken(i))
			},
			"read": func(t *rapid.T) {
				i := index.Draw(t, "i")
				require.Equal(t, model[i], array.Get(i))
				require.Equal(t, model[i], sparse.Get(i))
			},
			"reset": func(*rapid.T) {
				array.Reset()
				arrayWork, sparseWork, model = tally{}, tally{}, map[int]int{}
				sparse = lazymem.MakeSparse[int](length, &sparseWork)
			},
			"": func(t *rapid.T) {
				require.LessOrEqual(t, arrayWork.allocated+arrayWork.cleared, lazymem.ArrayBytes[int](length, len(model)))
				require.LessOrEqual(t, sparseWork.allocated, lazymem.SparseBytes[int](length, len(model)))
			},
		})
	})
}

func TestHugeArrayCostsLittle(t *testing.T) {
	var work tally
	array := lazymem.MakeArray[int64](100_000_000, &work)
	*array.At(99_999_999) = 1
	array.Reset()
	assert.Less(t, work.allocated+work.cleared, int64(20<<10))
	assert.Nil(t, array.Page(99_999_999))

	assert.Zero(t, testing.AllocsPerRun(10, func() {
		*array.At(12_345_678) = 1
		array.Reset()
	}), "pages are reused")
}

func TestANilCreditMeterIsAllowed(t *testing.T) {
	var m *credit.Meter
	array, sparse, queue := lazymem.MakeArray[int](9, m), lazymem.MakeSparse[int](9, m), lazymem.MakeQueue[int](m)
	array.At(1)
	array.Reset()
	*array.At(1), *sparse.At(2) = 3, 4
	queue.Push(5)
	assert.Equal(t, []int{3, 4, 5}, []int{array.Get(1), sparse.Get(2), queue.Pop()})
}

func TestMisusePanics(t *testing.T) {
	const message = "lazymem: index 3 is out of range for length 3"
	assert.PanicsWithError(t, message, func() { c := lazymem.MakeArray[int](3, nil); c.At(3) })
	assert.PanicsWithError(t, message, func() { c := lazymem.MakeSparse[int](3, nil); c.At(3) })
	assert.Panics(t, func() { lazymem.MakeArray[int](-1, nil) })
	assert.Panics(t, func() { c := lazymem.MakeQueue[int](nil); c.Pop() })
}

func TestQueueBehavesLikeASlice(t *testing.T) {
	type item [60]int64 // four to a chunk
	rapid.Check(t, func(t *rapid.T) {
		var work tally
		queue := lazymem.MakeQueue[item](&work)
		var model []item
		var serial, longest int64
		fresh := func() item {
			serial++
			model = append(model, item{serial})
			return item{serial}
		}
		t.Repeat(map[string]func(*rapid.T){
			"push": func(*rapid.T) { queue.Push(fresh()) },
			"extend": func(t *rapid.T) {
				places := queue.Extend(rapid.IntRange(1, 6).Draw(t, "n"))
				require.NotEmpty(t, places)
				for i := range places {
					places[i] = fresh()
				}
			},
			"discard": func(t *rapid.T) {
				n := rapid.IntRange(0, len(queue.Front())).Draw(t, "n")
				queue.Discard(n)
				model = model[n:]
			},
			"reset": func(*rapid.T) {
				queue.Reset()
				model = nil
			},
			"": func(t *rapid.T) {
				require.Equal(t, len(model), queue.Len())
				require.Equal(t, len(model) == 0, len(queue.Front()) == 0)
				for i, got := range queue.Front() {
					require.Equal(t, model[i], got)
				}
				longest = max(longest, int64(len(model)))
				require.LessOrEqual(t, work.allocated, (longest/4+2)*2048)
			},
		})
	})
}

func ExampleArray() {
	visits := lazymem.MakeArray[int](1_000_000_000, nil) // takes kilobytes, not gigabytes
	*visits.At(123_456_789)++
	fmt.Println(visits.Get(123_456_789), visits.Get(5))
	visits.Reset()
	fmt.Println(visits.Get(123_456_789))
	// Output:
	// 1 0
	// 0
}
