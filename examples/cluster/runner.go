package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"strings"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx" // registers the runners

	"github.com/distenum/distenum/examples/internal/cli"
)

// A runnerKind says where one of Beam's runners sends a pipeline.
type runnerKind int

const (
	directRunner   runnerKind = iota // runs it in this process, with no port
	prismRunner                      // sends it to -endpoint, or else to a server in this process
	endpointRunner                   // sends it to -endpoint
	dataflowRunner                   // sends it to Google's service
	idleRunner                       // only draws or checks it
)

// runnerKinds repeats the names that Beam registers. Beam cannot list them, and
// ends the process on one that it does not know.
var runnerKinds = map[string]runnerKind{
	"direct": directRunner, "DirectRunner": directRunner,
	"prism": prismRunner, "PrismRunner": prismRunner,
	"universal": endpointRunner, "portable": endpointRunner, "PortableRunner": endpointRunner,
	"flink": endpointRunner, "FlinkRunner": endpointRunner,
	"spark": endpointRunner, "SparkRunner": endpointRunner,
	"dataflow": dataflowRunner, "DataflowRunner": dataflowRunner,
	"dot": idleRunner, "vet": idleRunner,
}

// A runner is the one that Beam's flags ask for.
type runner struct {
	name string
	kind runnerKind
}

// chooseRunner reads Beam's flags. Beam's own default is Prism, whose server
// cannot be kept to loopback, so the default here is the direct runner.
func chooseRunner() (runner, error) {
	fallback := "direct"
	if *jobopts.Endpoint != "" {
		fallback = "prism"
	}
	name := cmp.Or(*runners.Runner, fallback)
	kind, known := runnerKinds[name]
	switch {
	case !known:
		return runner{}, cli.Usagef("-runner needs direct, prism, universal, flink, spark or dataflow, not %q", name)
	case kind == endpointRunner && *jobopts.Endpoint == "":
		return runner{}, cli.Usagef("-runner %s needs the -endpoint of a job server", name)
	}
	return runner{name, kind}, nil
}

// configure fits Beam's settings to r, and warns of what a user may not expect.
func (r runner) configure(messages io.Writer) {
	warn := func(text string) { fmt.Fprintln(messages, "cluster: warning:", text) }
	startsPrism := r.kind == prismRunner && *jobopts.Endpoint == ""
	if startsPrism {
		warn("Prism listens on all network interfaces and asks for no password; without -runner, no port is opened")
	}
	if r.kind == directRunner && *jobopts.EnvironmentType != "" && !jobopts.IsLoopback() {
		warn("-environment_type is ignored, as the parts run in this process; -runner prism heeds it")
	}
	if *jobopts.Async && (r.kind == directRunner || startsPrism || jobopts.IsLoopback()) {
		warn("-async is ignored, as the job would end with this process")
		*jobopts.Async = false
	}
	if r.kind == directRunner || r.kind == prismRunner {
		// These log their plans, and errors that they also return. Others log where to find the job.
		slog.SetDefault(slog.New(slog.DiscardHandler))
	}
}

// waits reports whether r returns only once a job has run. If not, it has no counters to give.
func (r runner) waits() bool {
	value := func(name string) string { return flag.Lookup(name).Value.String() }
	submitsNothing := r.kind == dataflowRunner && (value("dry_run") == "true" || value("template_location") != "")
	return r.kind != idleRunner && !submitsNothing && !*jobopts.Async
}

// cleanUpTime is how long parts get to remove their drafts and uploads. It is
// ample for a request to a bucket, and short enough to wait for after Ctrl-C.
const cleanUpTime = 5 * time.Second

// run runs p. It returns when ctx ends, even if the runner ignores that, as Dataflow does.
func (r runner) run(ctx context.Context, p *beam.Pipeline) (beam.PipelineResult, error) {
	type ending struct {
		result beam.PipelineResult
		err    error
	}
	ended := make(chan ending, 1)
	// Beam compiles the workers' binary from the package at the bottom of this
	// goroutine's stack, so no helper of another package may start it.
	go func() {
		result, err := beam.Run(ctx, r.name, p)
		ended <- ending{result, err}
	}()
	select {
	case e := <-ended:
		if ctx.Err() == nil {
			return e.result, r.shorten(e.err)
		}
	case <-ctx.Done():
	}
	awaitIdleCores(cleanUpTime)
	return nil, ctx.Err()
}

// shorten drops the plan that the direct runner prints before the error of a
// part. Beam offers no way to unwrap that error.
func (r runner) shorten(err error) error {
	if err == nil || r.kind != directRunner {
		return err
	}
	if _, cause, found := strings.Cut(err.Error(), "] failed:\n"); found {
		return errors.New(cause)
	}
	return err
}
