package main

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
)

// The names of the job's counters.
const (
	namespace   = "distenum"
	partsDone   = "parts"
	partsKept   = "parts_kept"
	sourcesDone = "sources"
	pairsDone   = "pairs"
)

func init() {
	register.DoFn3x1[context.Context, int, func(partResult), error](new(runPartsFn))
	register.DoFn3x1[context.Context, int, func(*partResult) bool, error](new(finishFn))
	register.Emitter1[partResult]()
	register.Iter1[partResult]()
}

// A partResult is what a part hands on through Beam. Its pairs are not in it.
type partResult struct {
	Index   int
	Figures []byte // empty unless the job has a summary or metrics
}

// newPipeline deals the numbers of the parts to the workers, and has one of them
// finish the job when all results are in.
func newPipeline(j *job) *beam.Pipeline {
	encoded, _ := json.Marshal(j) // cannot fail for plain data
	parts := make([]int, j.Shards)
	for i := range parts {
		parts[i] = i
	}
	p, s := beam.NewPipelineWithRoot()
	dealt := beam.Reshuffle(s, beam.CreateList(s, parts))
	results := beam.ParDo(s.Scope("RunParts"), &runPartsFn{Job: encoded}, dealt)
	gathered := beam.GroupByKey(s, beam.AddFixedKey(s, results)) // Prism would spin on a side input
	beam.ParDo0(s.Scope("Finish"), &finishFn{Job: encoded}, gathered)
	return p
}

// cores limits the parts that run at once in this process, whatever number of
// bundles the runner gives it.
var cores = make(chan struct{}, runtime.GOMAXPROCS(0))

// awaitIdleCores waits until no part runs in this process, or the time is up.
// It keeps the cores, so no part can start afterwards.
func awaitIdleCores(limit time.Duration) {
	timeUp := time.After(limit)
	for range cap(cores) {
		select {
		case cores <- struct{}{}:
		case <-timeUp:
			return
		}
	}
}

// runPartsFn runs each part in a goroutine, so that even a single bundle, which
// is all that the direct runner makes, keeps all cores busy.
type runPartsFn struct {
	Job []byte

	job      job
	bundle   context.Context // ends when a part fails
	cancel   context.CancelFunc
	running  int
	finished chan outcome
}

func (fn *runPartsFn) Setup() error { return fn.job.receive(fn.Job) }

func (fn *runPartsFn) StartBundle(ctx context.Context, _ func(partResult)) {
	fn.bundle, fn.cancel = context.WithCancel(ctx)
	fn.running, fn.finished = 0, make(chan outcome)
}

func (fn *runPartsFn) ProcessElement(ctx context.Context, index int, emit func(partResult)) error {
	for {
		select {
		case cores <- struct{}{}:
			fn.running++
			go func() {
				o := runPart(fn.bundle, &fn.job, index)
				<-cores
				fn.finished <- o
			}()
			return nil
		case o := <-fn.finished:
			if err := fn.collect(ctx, o, emit); err != nil {
				return err
			}
		}
	}
}

func (fn *runPartsFn) FinishBundle(ctx context.Context, emit func(partResult)) error {
	defer fn.cancel()
	for fn.running > 0 {
		if err := fn.collect(ctx, <-fn.finished, emit); err != nil {
			return err
		}
	}
	return nil
}

// collect hands on the outcome of a part. If that failed, it stops the others and waits for them.
func (fn *runPartsFn) collect(ctx context.Context, o outcome, emit func(partResult)) error {
	fn.running--
	count := func(name string, n int64) { beam.NewCounter(namespace, name).Inc(ctx, n) }
	switch {
	case o.err != nil:
		for fn.cancel(); fn.running > 0; fn.running-- {
			<-fn.finished
		}
		return o.err
	case o.kept:
		count(partsKept, 1)
	default:
		count(partsDone, 1)
		count(sourcesDone, o.sources)
		count(pairsDone, o.pairs)
	}
	emit(o.partResult)
	return nil
}

// finishFn combines the figures of the parts, and marks the job as complete.
type finishFn struct{ Job []byte }

func (fn *finishFn) ProcessElement(ctx context.Context, _ int, next func(*partResult) bool) error {
	var j job
	if err := j.receive(fn.Job); err != nil {
		return err
	}
	// In the order of the parts, sums of floats are the same on every run.
	figures, seen := make([][]byte, j.Shards), make([]bool, j.Shards)
	for r := new(partResult); next(r); {
		figures[r.Index], seen[r.Index] = r.Figures, true
	}
	if missing := slices.Index(seen, false); missing >= 0 {
		return fmt.Errorf("the runner lost the result of part %d", missing)
	}
	cores <- struct{}{} // so that an interrupted program lets this clean up too
	defer func() { <-cores }()
	return finish(ctx, &j, figures)
}

func readCounters(result beam.PipelineResult) map[string]int64 {
	counts := map[string]int64{}
	for _, counter := range result.Metrics().AllMetrics().Counters() {
		if counter.Namespace() == namespace {
			counts[counter.Name()] += counter.Result()
		}
	}
	return counts
}
