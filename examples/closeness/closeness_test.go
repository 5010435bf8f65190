package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/gen"
)

func TestClosenessOfAStarBesideAnIsolatedVertex(t *testing.T) {
	const share = 3.0 / 4
	want := []float64{share, share * 3 / 5, share * 3 / 5, share * 3 / 5, 0}
	got, err := closeness(gen.Pad(gen.Star(4), 0, 1))
	require.NoError(t, err)
	assert.InDeltaSlice(t, want, got, 1e-12)
}
