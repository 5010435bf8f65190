package main

import (
	"errors"
	"io"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/table"
)

// Beam's file system in memory stands in for a bucket: it shows a file once that is closed.

func TestFailedWriteLeavesNothing(t *testing.T) {
	full := errors.New("the disk is full")
	for _, path := range []string{t.TempDir(), "memfs://failed"} {
		require.NoError(t, inFolder(t.Context(), path, func(dir *folder) error {
			assert.ErrorIs(t, dir.write(t.Context(), "part", func(w io.Writer) error {
				_, err := io.WriteString(w, "half")
				require.NoError(t, err)
				shown, err := dir.has(t.Context(), "part")
				assert.False(t, shown)
				return errors.Join(err, full)
			}), full)
			names, err := dir.list(t.Context(), "*")
			assert.Empty(t, names, path)
			return err
		}))
	}
}

func TestStepsOfAJobInABucket(t *testing.T) {
	ctx := t.Context()
	memfs.Write("memfs://bucket/graph.txt", []byte("a b 4\n"))
	cfg := &config{in: "memfs://bucket/graph.txt", out: "memfs://bucket/out/", product: product{Shards: 1, Format: table.CSV}}
	cfg.pairs.NoSelf, cfg.pairs.Reachable = true, true
	j, err := plan(ctx, cfg, io.Discard)
	require.NoError(t, err)
	require.NoError(t, inFolder(ctx, j.Out, func(dir *folder) error {
		for _, kept := range []bool{false, true} {
			require.NoError(t, claim(ctx, dir, j))
			o := runPart(ctx, j, 0)
			require.NoError(t, o.err)
			assert.Equal(t, kept, o.kept)
			require.NoError(t, finish(ctx, j, nil))
		}
		return nil
	}))
	text, err := readFile(ctx, "memfs://bucket/out/part-00000-of-00001.csv")
	require.NoError(t, err)
	assert.Equal(t, "from,to,distance\na,b,4\n", string(text))
}
