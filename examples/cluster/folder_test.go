package main

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/memfs"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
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

func TestSecondRunSparesTheDraftsOfTheFirst(t *testing.T) {
	s := newSite(t, "a b\n")
	const name = "part-00000-of-00001.csv"
	require.NoError(t, inFolder(t.Context(), s.out, func(dir *folder) error {
		return dir.write(t.Context(), name, func(w io.Writer) error {
			s.run("-shards 1 -format csv")
			_, err := io.WriteString(w, "first")
			return err
		})
	}))
	assert.Equal(t, "first", s.text(name))
	assert.Empty(t, s.files(draftPrefix))
}

// A panickingWorker fails as a bug would.
type panickingWorker struct{ worker }

func (panickingWorker) writePart(context.Context, io.Writer, *job, cli.Shard) (tally, error) {
	panic("a bug")
}

func TestPanicFailsThePart(t *testing.T) {
	s := newSite(t, "")
	j := &job{Out: s.out, Graph: "a graph that panics", product: product{Shards: 1}}
	keepWorker(j, panickingWorker{})
	assert.ErrorContains(t, runPart(t.Context(), j, 0).err, "part 0: panic: a bug")
	assert.Empty(t, s.files(""))
}

func TestFolderPaths(t *testing.T) {
	for _, path := range []string{`/tmp/\[*#?%`, "s3://bucket", "s3://bucket/a%23b%3F]", `gs://bucket/a\b`} {
		assert.NoError(t, checkFolderPath(path), path)
	}
	for path, want := range map[string]string{
		"s3://bucket/a[1]":  "with [ in its path",
		"gs://bucket/a[1]":  "with [ in its path",
		"gs://bucket/a*":    "with * in its path",
		"s3://bucket/a%2Ab": "with * in its path",
		`s3://bucket/a\b`:   `with \ in its path`,
		"gs://bucket/a#b":   "write # as %23",
		"s3://bucket/a?b":   "write ? as %3F",
		"s3://bucket/100%":  "invalid URL escape",
	} {
		assert.ErrorContains(t, checkFolderPath(path), want, path)
	}
}

func TestStepsOfAJobInABucket(t *testing.T) {
	ctx := t.Context()
	memfs.Write("memfs://bucket/graph.txt", []byte("a b 4\n"))
	out := "memfs://bucket/" + rand.Text() + "/" // the files of an earlier -count are still there
	cfg := &config{in: "memfs://bucket/graph.txt", out: out, product: product{Shards: 1, Format: results.CSV}}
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
	text, err := readFile(ctx, out+"part-00000-of-00001.csv")
	require.NoError(t, err)
	assert.Equal(t, "from,to,distance\na,b,4\n", string(text))
}
