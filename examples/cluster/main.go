// Cluster computes the shortest distances of a graph on many machines, with Apache Beam.
//
// Usage:
//
//	cluster -in FILE -out DIR [-shards K] [flags]
//
// Every worker holds the whole graph, and writes its own parts of the pairs into
// DIR. Without Beam's -runner or -endpoint flags, the job runs in this process.
// Run "cluster -h" for the flags, or see docs/cluster.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/distenum/distenum/examples/internal/cli"
)

func main() {
	os.Exit(cli.Report(os.Stderr, "cluster", run(os.Args[1:], os.Stdout, os.Stderr)))
}

func run(args []string, out, messages io.Writer) error {
	cfg, err := parseArgs(args)
	if errors.Is(err, flag.ErrHelp) {
		return writeHelp(out)
	}
	if err != nil {
		return cli.Usagef("%w", err)
	}
	beam.Init() // on a worker, this never returns
	r, err := chooseRunner()
	if err != nil {
		return err
	}
	r.configure(messages)

	j, err := plan(context.Background(), cfg, messages)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait for the parts to clean up
	err = inFolder(ctx, j.Out, func(dir *folder) error { return launch(ctx, r, dir, j, out, messages) })
	return cmp.Or(ctx.Err(), err) // Beam's errors do not wrap that of ctx
}

// launch runs a job, and says what it did.
func launch(ctx context.Context, r runner, dir *folder, j *job, out, messages io.Writer) error {
	if err := claim(ctx, dir, j); err != nil {
		return err
	}
	result, err := r.run(ctx, newPipeline(j))
	if err != nil || !r.waits() {
		return err
	}
	// Beam reports no error for a job that was cancelled.
	if complete, err := dir.has(ctx, successName); err != nil || !complete {
		return errors.Join(err, errors.New("the job ended before it was complete; run it again to finish it"))
	}
	counts := readCounters(result)
	fmt.Fprintf(messages, "cluster: %s is complete: %d parts done with %d sources and %d pairs, %d parts kept from before\n",
		j.Out, counts[partsDone], counts[sourcesDone], counts[pairsDone], counts[partsKept])
	if !j.Summary {
		return nil
	}
	text, err := dir.read(ctx, j.summaryName())
	if err == nil {
		_, err = out.Write(text)
	}
	return err
}
