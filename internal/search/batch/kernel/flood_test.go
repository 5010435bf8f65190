package kernel

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// randomSets favours the empty set, the full one, and those of a single lane.
func randomSets(random *rand.Rand, count int) []Set {
	sets := make([]Set, count)
	for i := range sets {
		kind := random.IntN(4)
		for word := range sets[i] {
			sets[i][word] = [...]uint64{0, 0, math.MaxUint64, random.Uint64()}[kind]
		}
		if kind == 1 {
			sets[i].Add(random.IntN(SetLanes))
		}
	}
	return sets
}

// level is all that one level of a Flood puts out.
type level struct {
	touched, vertices []int32
	sets              []Set
	alive             Set
	flood             Flood
}

func TestFloodEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const n = 12
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		start := Flood{Offsets: []int32{0}, Seen: randomSets(random, n)}
		for range n {
			for range random.IntN(5) {
				start.Heads = append(start.Heads, random.Int32N(n))
			}
			start.Offsets = append(start.Offsets, int32(len(start.Heads)))
		}
		tails := []int32{3, 0, 11, 7}[:random.IntN(5)]
		sets, alive := randomSets(random, len(tails)), randomSets(random, 1)[0]
		for i := range sets {
			sets[i].Add(i)
		}
		run := func(arrive func(*Flood, []int32) int, settle func(*Flood, []int32, []Set, []int32, *Set) int) (l level) {
			l.flood = Flood{start.Offsets, start.Heads, slices.Clone(start.Seen), make([]Set, n)}
			touched, vertices, fresh := make([]int32, n+1), make([]int32, n), make([]Set, n)
			l.touched = touched[:arrive(&l.flood, touched)]
			count := settle(&l.flood, vertices, fresh, l.touched, &l.alive)
			l.vertices, l.sets = vertices[:count], fresh[:count]
			require.Equal(t, make([]Set, n), l.flood.Arriving)
			return l
		}
		require.Equal(t,
			run(func(f *Flood, touched []int32) int { return pushPortable(f, touched, tails, sets) }, settlePortable),
			run(func(f *Flood, touched []int32) int { return f.Push(touched, tails, sets) }, (*Flood).Settle))
		require.Equal(t,
			run(func(f *Flood, touched []int32) int { return pullPortable(f, touched, 1, n, &alive) }, settlePortable),
			run(func(f *Flood, touched []int32) int { return f.Pull(touched, 1, n, &alive) }, (*Flood).Settle))
	})
}

func TestCountLanesCountsEachBit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, count := range []int{0, 1, mostInNibble, mostInNibble + 1, mostInByte, mostInByte + 1, 600} {
		sets := randomSets(random, count)
		var got, want [SetLanes]uint32
		for i := range sets {
			sets[i].Add(77) // this lane fills every counter to the brim
			for lane := range want {
				want[lane] += uint32(sets[i][lane/64] >> (lane % 64) & 1)
			}
		}
		CountLanes(&got, sets)
		require.Equal(t, want, got)

		var native, ported byteCounters
		countInBytes(&native, sets[:min(count, mostInByte)])
		countInBytesPortable(&ported, sets[:min(count, mostInByte)])
		require.Equal(t, ported, native)
	}
}

func TestReciprocalsAreExactInAnyOrder(t *testing.T) {
	f, random := Format{Uint32, 1}, rand.New(rand.NewPCG(1, 0))
	blocks := make([]*Line, 9*MostAccumulated)
	exact := new(big.Float).SetPrec(128)
	for i := range blocks {
		blocks[i] = new(Line)
		value := 1 + random.Uint64N(Uint32.Max()-1)>>(random.IntN(3)*15)
		f.Set(blocks[i], 0, value)
		exact.Add(exact, big.NewFloat(1/float64(value)))
	}
	for _, runLen := range []int{7, 64, MostAccumulated} {
		random.Shuffle(len(blocks), func(i, j int) { blocks[i], blocks[j] = blocks[j], blocks[i] })
		var totals Totals
		for run := range slices.Chunk(blocks, runLen) {
			f.Accumulate(&totals, run, uint32(Uint32.Max()))
		}
		want, _ := exact.Float64()
		require.InEpsilon(t, want, totals.Reciprocals(0), 0x1p-52)
		sum := new(big.Float).SetPrec(128)
		for _, part := range []float64{totals.whole[0], totals.coarse[0], totals.fine[0]} {
			sum.Add(sum, big.NewFloat(part))
		}
		require.Zero(t, sum.Cmp(exact))
	}
}
