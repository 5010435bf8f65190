package cases

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFamiliesHaveAboutTheSizeAskedFor(t *testing.T) {
	for _, f := range Families {
		g := f.Generate(1000)
		assert.InEpsilon(t, 1000, g.NumVertices(), 0.15, f.Name)
		assert.False(t, g.Weighted(), f.Name)
	}
}

func TestTheStraySourceIsADeadEndThatCostsThePlainLoopOneStep(t *testing.T) {
	w := NewNetwork(oneWayStreets(2500))
	table := w.Resolve(Request{Call: Matrix, Sources: near(9), Targets: near(9)})
	want, steps := w.Plain(table)
	require.Equal(t, int64(81), want.Pairs)
	require.Less(t, steps, int64(9*2500/4), "the searches stop early")

	got, moreSteps := w.Plain(w.Resolve(Request{Call: Matrix, Sources: stray(9), Targets: near(9)}))
	assert.Equal(t, want, got)
	assert.Equal(t, steps+1, moreSteps)
}

func TestContains(t *testing.T) {
	w := NewNetwork(grid(400))
	for _, c := range []struct {
		whole, part Request
		want        bool
	}{
		{Request{Call: All}, Request{Call: All, Sources: near(4), Ball: 9, Closest: 2}, true},
		{Request{Call: RowWise, Sources: stray(4)}, Request{Call: All, Sources: near(4)}, true},
		{Request{Call: All, Ball: 30}, Request{Call: All, Ball: 5}, true},
		{Request{Call: All, Closest: 5}, Request{Call: All, Closest: 2}, true},
		{Request{Call: Distance, Sources: near(8), Targets: others(8)}, Request{Call: Pairs, Sources: near(2), Targets: others(2)}, true},
		{Request{Call: Pairs, Sources: near(8), Targets: others(8)}, Request{Call: Pairs, Sources: near(8), Targets: others(1)}, false},
		{Request{Call: All, Sources: scattered(9)}, Request{Call: All, Sources: near(4)}, false},
		{Request{Call: All, Closest: 5}, Request{Call: All, Targets: near(9), Closest: 2}, false},
		{Request{Call: All, Reachable: true}, Request{Call: Metrics, Reachable: true}, false},
	} {
		whole, part := w.Resolve(c.whole), w.Resolve(c.part)
		assert.Equal(t, c.want, whole.Contains(part), "%v has %v", c.whole, c.part)
		assert.False(t, part.Contains(whole), "%v has %v", c.part, c.whole)
	}
	reachable, all := w.Resolve(Request{Call: All, Reachable: true}), w.Resolve(Request{Call: All})
	assert.False(t, reachable.Contains(all), "it lacks the output for pairs without a path")
}
