package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/distenum/distenum/examples/internal/cli"
)

type streams struct {
	in                           io.Reader
	out, err                     io.Writer
	inHasData                    bool
	outIsTerminal, errIsTerminal bool
}

// run is the whole command, and returns its exit status. Cancelling ctx stops
// it after a whole line.
func run(ctx context.Context, args []string, std streams) int {
	err := execute(ctx, args, std)
	if isClosedPipe(err) {
		return cli.ExitOK
	}
	return cli.Report(std.err, "distances", err)
}

func execute(ctx context.Context, args []string, std streams) error {
	cfg, err := parseArgs(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return writeHelp(std.out)
	case err != nil:
		return cli.Usagef("%w", err)
	case cfg.version:
		return writeVersion(std.out)
	case cfg.path == "" && cfg.tripsPath != "-" && std.inHasData:
		fmt.Fprintln(std.err, `distances: standard input is not read, and the built-in graph is used; to read it, give "-" as the file: distances -`)
	}

	bar := newProgressBar(std.err)
	if std.errIsTerminal {
		bar.show()
		defer bar.hide()
	}
	if std.outIsTerminal {
		std.out = bar.yieldTo(std.out)
	}
	return withOutput(cfg, std.out, func(out io.Writer) error {
		loaded, err := load(ctx, cfg, std.in, bar)
		if err != nil {
			return err
		}
		base := task{cfg: cfg, inputs: loaded, out: out, bar: bar}
		if loaded.file.Int != nil {
			return answer(ctx, base, loaded.file.Int)
		}
		return answer(ctx, base, loaded.file.Float)
	})
}

func writeVersion(w io.Writer) error {
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	_, err := fmt.Fprintf(w, "distances %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return err
}
