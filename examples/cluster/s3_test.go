package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime/pprof"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
	"github.com/distenum/distenum/examples/internal/results"
)

// overOnePiece is a size at which the AWS uploader has sent a piece, and waits for more.
const overOnePiece = 6 << 20

func TestJobInS3(t *testing.T) {
	b, s := newBucket(t), newSite(t, "")
	b.put("in [*].txt", "a b 4\n")
	args := []string{"-in", "s3://bucket/in [*].txt", "-out", "s3://bucket/run %23 1%3F]/"}
	s.run("-shards 1 -format csv -no-self -reachable", args...)
	assert.Equal(t, "from,to,distance\na,b,4\n", b.text("run # 1?]/part-00000-of-00001.csv"))
	assert.Contains(t, s.run("-shards 1 -format csv -no-self -reachable", args...).err, "1 parts kept")
}

func TestFaultsInS3ComeBeforeTheJob(t *testing.T) {
	b, s := newBucket(t), newSite(t, "a b\n")
	b.put("graph", "a b\n")
	refused := func(args string, status int, want string) {
		got := s.try(args)
		assert.Equal(t, status, got.status, args)
		assert.Contains(t, got.err, want, args)
		assert.Equal(t, []string{"graph"}, b.keys(), args)
	}
	refused("-out s3://bucket/run#1", cli.ExitUsage, "write # as %23")
	refused("-in s3://bucket/graph?2", cli.ExitFailure, "write ? as %3F")
	refused("-from-file s3://bucket/graph#2", cli.ExitFailure, "write # as %23")
	t.Setenv("AWS_REGION", "")
	refused("-out s3://bucket/out", cli.ExitFailure, "set AWS_REGION")
	t.Setenv("AWS_MAX_ATTEMPTS", "many")
	refused("-out s3://bucket/out", cli.ExitFailure, "AWS_MAX_ATTEMPTS")
	refused("-from-file s3://bucket/graph", cli.ExitFailure, "AWS_MAX_ATTEMPTS")
}

func TestWorkerGetsTheRegion(t *testing.T) {
	beam.Init()
	b, s := newBucket(t), newSite(t, "a b 4\n")
	j, err := plan(t.Context(), &config{in: s.in, out: "s3://bucket/out", product: product{Shards: 1, Format: results.CSV}}, io.Discard)
	require.NoError(t, err)
	for _, own := range []string{"", "us-west-2"} {
		t.Setenv("AWS_REGION", own)
		_, err = beam.Run(t.Context(), "direct", newPipeline(j))
		require.NoError(t, err)
		assert.Equal(t, []string{"out/_SUCCESS", "out/part-00000-of-00001.csv"}, b.keys())
	}
}

func TestBadSettingsOnAWorkerFailThePart(t *testing.T) {
	newBucket(t)
	t.Setenv("AWS_MAX_ATTEMPTS", "many")
	o := runPart(t.Context(), &job{Out: "s3://bucket/out", product: product{Shards: 1}}, 0)
	assert.ErrorContains(t, o.err, "AWS_MAX_ATTEMPTS")
}

func TestUploadInPieces(t *testing.T) {
	b, text := newBucket(t), strings.Repeat("x", overOnePiece)
	require.NoError(t, inFolder(t.Context(), "s3://bucket/out", func(dir *folder) error {
		return dir.write(t.Context(), "part", func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	}))
	assert.True(t, text == b.text("out/part"))
}

func TestAbandonedUploadLeavesNothing(t *testing.T) {
	failure := errors.New("the part has failed")
	for name, c := range map[string]struct {
		size int
		end  func(cancel func()) error
	}{
		"failure in the first piece": {10, func(func()) error { return failure }},
		"failure after a piece":      {overOnePiece, func(func()) error { return failure }},
		"interrupt at the end":       {overOnePiece, func(cancel func()) error { cancel(); return nil }},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBucket(t)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			assert.Error(t, inFolder(ctx, "s3://bucket/out", func(dir *folder) error {
				return dir.write(ctx, "part", func(w io.Writer) error {
					_, err := w.Write(make([]byte, c.size))
					require.NoError(t, err)
					if c.size == overOnePiece {
						require.Eventually(t, b.holdsPieces, time.Minute, time.Millisecond)
					}
					return c.end(cancel)
				})
			}))
			assert.Empty(t, b.keys())
			uploads, _ := b.openUploads()
			assert.Zero(t, uploads)

			var stacks bytes.Buffer
			require.NoError(t, pprof.Lookup("goroutine").WriteTo(&stacks, 1))
			assert.NotContains(t, stacks.String(), "manager.Uploader.Upload")
		})
	}
}

func TestPartTooLargeForS3IsRefused(t *testing.T) {
	// 9,000² lines of two names with 400 bytes each take 65 GB.
	edges := new(strings.Builder)
	for v := 0; v < 9000; v += 2 {
		fmt.Fprintf(edges, "v%0399d v%0399d\n", v, v+1)
	}
	b, s := newBucket(t), newSite(t, edges.String())
	got := s.try("-out s3://bucket/out -format csv -shards 1")
	assert.Equal(t, cli.ExitUsage, got.status)
	assert.Regexp(t, "about 65 GB, .* 52 GB .* needs -shards 2 or more", got.err)
	assert.Empty(t, b.keys())
}

func TestShardsAskedForAreEnough(t *testing.T) {
	s := newSite(t, gridEdges(20))
	for _, c := range []struct {
		format results.Format
		filter cli.Filter
		limit  float64
	}{
		{parquetFormat, cli.Filter{}, 200_000},
		{results.JSONL, cli.Filter{Unordered: true}, 800_000},
		{results.CSV, cli.Filter{Within: "2000"}, 60_000},
		{results.TSV, cli.Filter{Closest: 10}, 10_000},
	} {
		cfg := &config{in: s.in, out: s.out, product: product{Shards: 1, Format: c.format}}
		cfg.input.Undirected = true
		cfg.pairs.Filter = c.filter
		j, err := plan(t.Context(), cfg, io.Discard)
		require.NoError(t, err)
		w, err := workerFor(t.Context(), j)
		require.NoError(t, err)
		check := func(limit float64) error { return checkS3PartSize(t.Context(), w, j, limit, io.Discard) }

		assert.ErrorContains(t, check(1), "choose fewer pairs")
		asked := regexp.MustCompile(`needs -shards (\d+)`).FindStringSubmatch(fmt.Sprint(check(c.limit)))
		require.NotNil(t, asked, c)
		j.Shards, _ = strconv.Atoi(asked[1])
		require.NoError(t, check(c.limit))

		var largest byteCounter
		for index := range j.Shards {
			var size byteCounter
			_, err := w.writePart(t.Context(), &size, j, cli.Shard{Index: index, Of: j.Shards})
			require.NoError(t, err)
			largest = max(largest, size)
		}
		assert.LessOrEqual(t, float64(largest), c.limit, c)
		assert.Greater(t, float64(largest), c.limit/2, "%v: far more shards than needed", c)
	}
}
