package kernel

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/distenum/distenum/internal/csr"
	_ "github.com/distenum/distenum/internal/testseed"
)

const testBlocks = 4

// memory is a few blocks, twice: one copy for each form of a kernel. Lines that a
// narrow block leaves free lie between them, and must not change.
type memory struct {
	Format
	random         *rand.Rand
	native, ported []Line
}

func drawMemory(t *rapid.T, kinds ...Kind) *memory {
	m := &memory{
		Format: Format{rapid.SampledFrom(kinds).Draw(t, "kind"), rapid.IntRange(1, MaxLines).Draw(t, "lines")},
		random: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)),
		native: make([]Line, testBlocks*MaxLines),
	}
	whole := Format{m.Kind, len(m.native)}
	for lane := range whole.Lanes() {
		whole.Set(&m.native[0], lane, m.value())
	}
	m.ported = slices.Clone(m.native)
	return m
}

// value favours ties, and the two ends of a lane's range.
func (m *memory) value() uint64 {
	switch most := m.Kind.Max(); m.random.IntN(4) {
	case 0:
		return m.random.Uint64N(3)
	case 1:
		return most - m.random.Uint64N(3)
	default:
		return m.random.Uint64N(most) >> m.random.IntN(3)
	}
}

func (m *memory) block() (native, ported *Line) {
	i := MaxLines * m.random.IntN(testBlocks)
	return &m.native[i], &m.ported[i]
}

func (m *memory) arcs() (native, ported []Arc) {
	count := m.random.IntN(12)
	native, ported = make([]Arc, count), make([]Arc, count)
	for i := range count {
		native[i].Tail, ported[i].Tail = m.block()
		native[i].Head, ported[i].Head = m.block()
		native[i].Weight = m.value()
		ported[i].Weight = native[i].Weight
	}
	return native, ported
}

var allKinds = []Kind{Uint32, Uint64, Float64}

func TestRelaxEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, allKinds...)
		native, ported := m.arcs()
		m.Relax(native)
		relaxPortable(m.Format, ported)
		require.Equal(t, m.ported, m.native)
		require.Equal(t, ported, native)
	})
}

func TestLowerEqualsItsTwinAndRelax(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, allKinds...)
		native, ported := m.arcs()
		m.Lower(native)
		rapid.SampledFrom([]func(Format, []Arc){lowerPortable, relaxPortable}).Draw(t, "twin")(m.Format, ported)
		require.Equal(t, m.ported, m.native)
	})
}

func TestBelowEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, allKinds...)
		block, _ := m.block()
		bound, want := m.value(), uint64(0)
		for lane := range m.Lanes() {
			if m.Get(block, lane) < bound {
				want |= 1 << lane
			}
		}
		require.Equal(t, want, m.Below(block, bound))
		require.Equal(t, want, belowPortable(m.Format, block, bound))
	})
}

func TestAssignEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, Uint32)
		var native, ported []Selection
		for range m.random.IntN(5) {
			a, b := m.block()
			mask := m.random.Uint64() >> (csr.BatchLen - m.Lanes())
			native, ported = append(native, Selection{a, mask}), append(ported, Selection{b, mask})
		}
		value := uint32(m.value())
		m.Assign(native, value)
		assignPortable(m.Format, ported, value)
		require.Equal(t, m.ported, m.native)
	})
}

func TestAccumulateEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, Uint32)
		var native, ported Totals
		for range 3 {
			blocks := make([]*Line, m.random.IntN(6))
			for i := range blocks {
				blocks[i], _ = m.block()
			}
			bound := uint32(m.value())
			m.Accumulate(&native, blocks, bound)
			ported.uncarried += len(blocks)
			accumulatePortable(m.Format, &ported, blocks, bound)
		}
		require.Equal(t, ported, native)
	})
}

func TestRelaxSaysWhatChanged(t *testing.T) {
	for _, kind := range allKinds {
		f := Format{kind, 1}
		encode := func(x uint64) uint64 {
			if kind == Float64 {
				return math.Float64bits(float64(x))
			}
			return x
		}
		var tail, head Line
		for lane, dists := range [][2]uint64{{1, 3}, {5, 20}, {4, 9}, {30, 11}} {
			f.Set(&tail, lane, encode(dists[0]))
			f.Set(&head, lane, encode(dists[1]))
		}
		arcs := []Arc{{Tail: &tail, Head: &head, Weight: encode(2)}, {Tail: &tail, Head: &head, Weight: encode(2)}}
		f.Relax(arcs)
		assert.Equal(t, encode(7), f.Get(&head, 1), kind)
		assert.Equal(t, [2]uint64{encode(6), encode(11)}, [2]uint64{arcs[0].Least, arcs[0].Greatest}, kind)
		assert.Equal(t, kind.Unchanged(), arcs[1].Least, kind)
	}
}

// mask is as often a run of lanes, which the assembly takes, as any other.
func (m *memory) mask() uint64 {
	mask := m.random.Uint64()
	if m.random.IntN(2) == 0 {
		mask = math.MaxUint64 << m.random.IntN(8) >> m.random.IntN(3)
	}
	return mask & (math.MaxUint64 >> (csr.BatchLen - m.Lanes()))
}

func TestSpreadAndFanEqualTheirTwins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, allKinds...)
		block, _ := m.block()
		sources := make([]int32, m.Lanes())
		for i := range sources {
			sources[i] = m.random.Int32()
		}
		d := m.decoding()
		mask, to := m.mask(), m.random.Int32()
		count := bits.OnesCount64(mask)
		native, ported := make([]csr.Pair, count+4), make([]csr.Pair, count+4)

		m.Spread(native[:count], block, mask, sources, to, &d)
		spreadPortable(m.Format, ported[:count], block, mask, sources, to, &d)
		require.Equal(t, ported, native)

		Fan(native[:count], mask, sources, to, d.Inf)
		fanPortable(ported[:count], mask, sources, to, d.Inf)
		require.Equal(t, ported, native)
	})
}

func (m *memory) decoding() Decoding {
	d := Decoding{Beyond: m.value(), Shift: m.random.Uint64N(3), Unit: []uint64{1, 1, 7, 1<<32 - 1, 1 << 32}[m.random.IntN(5)], Inf: m.random.Uint64()}
	if d.FloatUnit = m.random.IntN(3) == 0; d.FloatUnit {
		d.Unit = math.Float64bits(0.25)
	}
	return d
}

func TestTransposeEqualsItsTwin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawMemory(t, allKinds...)
		blocks := make([]*Line, m.random.IntN(14))
		for i := range blocks {
			blocks[i], _ = m.block()
		}
		d, first, at := m.decoding(), m.random.IntN(m.Lanes()), m.random.IntN(3)
		var native, ported [][]csr.Dist
		for range m.random.IntN(m.Lanes() - first + 1) {
			native, ported = append(native, make([]csr.Dist, 20)), append(ported, make([]csr.Dist, 20))
		}
		m.Transpose(native, at, first, blocks, &d)
		transposePortable(m.Format, ported, at, first, blocks, &d)
		require.Equal(t, ported, native)
	})
}
