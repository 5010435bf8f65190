package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/distenum/distenum/internal/query/progress"
)

// A bulkCall is what -stats says of one call that is no stream.
type bulkCall struct {
	result  string   // what it computes
	methods []string // the searches that it has reported, in their order
}

// watch returns the context for a bulk call that computes result. It notes the
// call's methods for -stats, and passes each report on to show.
func (j *job[W]) watch(ctx context.Context, result string, show progress.Watcher) context.Context {
	call := &bulkCall{result: result}
	j.calls = append(j.calls, call)
	return progress.WithWatcher(ctx, func(r progress.Report) {
		if r.Method != "" && !slices.Contains(call.methods, r.Method) {
			call.methods = append(call.methods, r.Method)
		}
		show(r)
	})
}

func (j *job[W]) writeBulkStats() {
	if !j.cfg.stats {
		return
	}
	var calls []string
	for _, call := range j.calls {
		text := call.result
		if len(call.methods) > 0 {
			text += " by " + strings.Join(call.methods, ", then ")
		}
		calls = append(calls, text)
	}
	fmt.Fprintf(j.bar, "distances: time %v, method: %s\n", j.elapsed(), strings.Join(calls, "; "))
}
