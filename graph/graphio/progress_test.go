package graphio_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
)

func TestProgressCountsCompressedBytes(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	for v := range 40_000 {
		fmt.Fprintln(w, v, v+1)
	}
	require.NoError(t, w.Close())
	size := int64(packed.Len())

	var reports []int64
	_, err := graphio.Read(&packed, graphio.WithProgress(func(bytes int64) { reports = append(reports, bytes) }))
	require.NoError(t, err)
	require.NotEmpty(t, reports)
	assert.Less(t, reports[0], size)
	assert.IsNonDecreasing(t, reports)
	assert.Equal(t, size, reports[len(reports)-1])
}
