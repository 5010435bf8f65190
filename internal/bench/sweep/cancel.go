package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/internal/bench/sweep/cases"
)

// mostLate is the "few milliseconds" within which a call ends after its context.
const mostLate = 5 * time.Millisecond

// A cancellation is a call on a weighted star, which its context cuts short.
type cancellation struct {
	family, request string
	vertices        int
	timeouts        []time.Duration // at full scale
	call            func(context.Context, *graph.Graph[int64]) error
}

var cancellations = []cancellation{
	{"case: large star, 1..1000", "Sorted, cancelled", 150_000,
		[]time.Duration{2 * time.Millisecond, 10 * time.Millisecond, 50 * time.Millisecond, 250 * time.Millisecond},
		func(ctx context.Context, g *graph.Graph[int64]) error {
			for range apsd.Sorted(g, enum.Context(ctx)) {
			}
			return nil
		}},
	{"case: star, 1..1000", "Matrix, cancelled beforehand", 12_000, []time.Duration{0},
		func(ctx context.Context, g *graph.Graph[int64]) error {
			_, err := apsd.Matrix(ctx, g)
			return err
		}},
}

// measure returns how long the call outlasts its context: for each timeout the least
// of some runs, and of those the most.
func (c cancellation) measure(s *sweep) (worst time.Duration, err error) {
	g := gen.Weighted[int64](gen.Star(cases.Scaled(c.vertices, s.scale)), 1, 1000, 1)
	for _, timeout := range c.timeouts {
		least := time.Duration(math.MaxInt64)
		for run := 0; run <= max(s.retries, 0) && least > mostLate; run++ {
			runtime.GC()
			deadline := time.Now().Add(time.Duration(float64(timeout) * s.scale))
			ctx, cancel := context.WithDeadline(context.Background(), deadline)
			err := c.call(ctx, g)
			least = min(least, time.Since(deadline))
			cancel()
			if err != nil && !errors.Is(err, context.DeadlineExceeded) {
				return 0, fmt.Errorf("%s: %w", c.request, err)
			}
		}
		worst = max(worst, least)
	}
	return worst, nil
}
