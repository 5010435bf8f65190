package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"github.com/distenum/distenum/examples/internal/cli"
)

// sizeMargin allows for parts that are larger than a sample predicts. On the roads
// of New York, a Parquet part was 15% larger.
const sizeMargin = 1.25

// checkS3PartSize refuses a job whose parts would pass limit bytes, which S3
// would otherwise report only after hours of work.
func checkS3PartSize(ctx context.Context, w worker, j *job, limit float64, messages io.Writer) error {
	sources, targets := j.Query.Size(w.vertices())
	perPart := math.Ceil(float64(sources) / float64(j.Shards)) // shards differ by one source at most
	if perPart*mostBytesPerSource(j.Query, targets, w.longestName()) <= limit {
		return nil
	}
	fmt.Fprintln(messages, "cluster: running a sample, to see whether the parts fit S3")
	perSource, err := sampleBytesPerSource(ctx, w, j, sources)
	if err != nil {
		return err
	}
	fitting := math.Floor(limit / (perSource * sizeMargin))
	if perPart <= fitting {
		return nil
	}
	const gigabyte = 1e9
	fault := fmt.Sprintf("a part would take about %.0f GB, and with a quarter to spare must fit the %.0f GB that Beam can write to an S3 object",
		perPart*perSource/gigabyte, limit/gigabyte)
	needed := math.Ceil(float64(sources) / fitting)
	if needed > mostShards {
		return cli.Usagef("%s; even -shards %d is too few, so choose fewer pairs", fault, mostShards)
	}
	return cli.Usagef("%s; the job needs -shards %.0f or more", fault, needed)
}

// mostBytesPerSource bounds the output of one source in any format, without a search.
func mostBytesPerSource(q cli.Query, targets, longestName int) float64 {
	const (
		longestEscape = 6  // JSON may write one byte as \u0001
		restOfLine    = 64 // a distance has up to 25 characters, and JSON's keys and quotes take 32
	)
	if q.Closest > 0 {
		targets = min(targets, q.Closest)
	}
	return float64(targets) * (2*longestEscape*float64(longestName) + restOfLine)
}

// sampleBytesPerSource writes some small shards of j to nowhere, and returns their
// mean size for a source. It picks the same ones whatever j.Shards is, so a
// number of shards that one run asks for satisfies the next.
func sampleBytesPerSource(ctx context.Context, w worker, j *job, sources int) (float64, error) {
	const (
		shardSources = 64       // as many as are searched side by side, so that the pairs compress as in a real part
		mostSamples  = 64       // bounds the work where the shards write little
		enoughBytes  = 64 << 20 // bounds it, to a second or two, where they write much
	)
	fewestSamples := 1
	if !j.Query.FillsRows() {
		fewestSamples = 4 // the number of pairs differs from source to source
	}
	shards := (sources + shardSources - 1) / shardSources
	order := rand.New(rand.NewPCG(1, 1)).Perm(shards)

	var written byteCounter
	var sampled int64
	for taken, index := range order[:min(shards, mostSamples)] {
		if taken >= fewestSamples && written >= enoughBytes {
			break
		}
		t, err := w.writePart(ctx, &written, j, cli.Shard{Index: index, Of: shards})
		if err != nil {
			return 0, err
		}
		sampled += t.sources
	}
	return float64(written) / float64(sampled), nil
}

// A byteCounter is a writer that keeps only the number of bytes.
type byteCounter int64

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}
