// Package cli holds the flags that the distances and cluster programs share:
// how to read a graph, and which of its pairs to give.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
)

// The exit statuses.
const (
	ExitOK          = 0
	ExitFailure     = 1
	ExitUsage       = 2
	ExitInterrupted = 130
)

// A usageError is a fault in the arguments rather than in the input.
type usageError struct{ error }

// Usagef returns an error that blames the arguments rather than the input.
func Usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// Report writes the error that ended a program, if any, and returns the exit status.
func Report(w io.Writer, program string, err error) int {
	switch {
	case err == nil:
		return ExitOK
	case errors.Is(err, context.Canceled):
		fmt.Fprintf(w, "%s: interrupted\n", program)
		return ExitInterrupted
	case errors.As(err, new(usageError)):
		fmt.Fprintf(w, "%s: %v\nRun \"%[1]s -h\" for help.\n", program, err)
		return ExitUsage
	}
	fmt.Fprintf(w, "%s: %v\n", program, err)
	return ExitFailure
}
