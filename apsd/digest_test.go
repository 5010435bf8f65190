package apsd_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/apsd/metrics"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// digest is a hash of numbers in their order, after FNV-1a.
type digest uint64

func (d *digest) add(values ...float64) {
	for _, v := range values {
		*d = (*d ^ *d>>32 ^ digest(math.Float64bits(v))) * 1099511628211
	}
}

func digestOf[W graph.Weight](t *testing.T, g *graph.Graph[W]) (d digest) {
	for _, opt := range []enum.Option{enum.NoSelf(), enum.RowWise(), enum.NextHops(), enum.Within(2000)} {
		for p := range apsd.All(g, opt) {
			d.add(float64(p.From), float64(p.To), float64(p.Dist), float64(p.NextHop))
		}
	}
	s, err := metrics.Of(t.Context(), g)
	require.NoError(t, err)
	for v, row := range apsd.Rows(g) {
		d.add(float64(v), float64(row[0]), s.Sum(v), s.Harmonic(v), float64(s.Eccentricity(v)))
	}
	return d
}

// digests returns a line for each kind of batch search.
func digests(t *testing.T) []string {
	mesh := gen.Shuffle(gen.Mesh(250, 1), 2)
	narrow := gen.Weighted[int64](mesh, 1, 1000, 3)
	return []string{
		fmt.Sprintf("unweighted %016x", digestOf(t, gen.PreferentialAttachment(250, 9, 1))),
		fmt.Sprintf("32-bit %016x", digestOf(t, narrow)),
		fmt.Sprintf("64-bit %016x", digestOf(t, gen.Weighted[int64](mesh, 1, 1<<40, 3))),
		fmt.Sprintf("float64 %016x", digestOf(t, gen.Weighted(mesh, 1.0, 1000.0, 3))),
		fmt.Sprintf("prepared %016x", digestOf(t, prepared(t, narrow))),
	}
}

// The purego build reads the log of this test.
func TestEveryRunGivesTheSameDigests(t *testing.T) {
	first := digests(t)
	t.Log(first)
	assert.Equal(t, first, digests(t))
}
