package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTableAddsJustTheLanesOfEachStep(t *testing.T) {
	const blocks = 5
	random := rand.New(rand.NewPCG(1, 0))
	for width := 1; width <= StepLanes; width++ {
		table := Table{Width: width, Values: make([]float64, blocks*width)}
		for i := range table.Values {
			table.Values[i] = random.Float64()
		}
		want := slices.Clone(table.Values)
		steps := make([]Step, width-1)
		for i := range steps {
			s := Step{random.Int32N(blocks), random.Int32N(blocks), random.Uint32() >> (StepLanes - width)}
			for lane := range width {
				want[int(s.To)*width+lane] += want[int(s.From)*width+lane] * float64(s.Lanes>>lane&1)
			}
			steps[i] = s
		}
		table.Add(steps)
		require.Equal(t, want, table.Values)
	}
}

func TestDivideHasTheBitsOfItsPortableForm(t *testing.T) {
	const blocks = 3
	random := rand.New(rand.NewPCG(1, 0))
	draw := func(count int) (values []float64) {
		for range count {
			values = append(values, float64(random.IntN(4))*(1+random.Float64()))
		}
		return values
	}
	for width := LineFloats; width <= StepLanes; width += LineFloats {
		table, divisors := &Table{width, draw(blocks * width)}, &Table{width, draw(blocks * width)}
		amounts, weights := draw(blocks), (*[StepLanes]float64)(draw(StepLanes))
		wantTable, wantAmounts := &Table{width, slices.Clone(table.Values)}, slices.Clone(amounts)
		dividePortable(wantTable, wantAmounts, divisors, weights)
		table.Divide(amounts, divisors, weights)
		require.Equal(t, wantTable, table)
		require.Equal(t, wantAmounts, amounts)
	}
}
