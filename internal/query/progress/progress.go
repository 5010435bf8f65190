// Package progress lets a caller inside this module watch a long call, such as one that
// fills a matrix or computes metrics. The watcher travels in the context, so the public
// API knows nothing of it.
//
//	ctx = progress.WithWatcher(ctx, func(r progress.Report) { bar.Show(r.Done, r.Total) })
//	summary, err := metrics.Of(ctx, g)
package progress

import (
	"context"
	"sync"
)

// Report says how far a call has come.
type Report struct {
	// Method names the search that runs, for people. It may change on the way, and
	// is empty until one is chosen.
	Method string

	// Done counts up to Total, in a unit of the call's own choice. Their quotient
	// never falls, and they are equal in the last report of a call that succeeds.
	// Total is at least 1.
	Done, Total int64
}

// Watcher takes the reports of a call. They come one at a time, but from any of its
// workers and thousands of times a second, so a Watcher must return quickly.
type Watcher func(Report)

type trackerKey struct{}

// WithWatcher returns a context whose calls report to w. Only one call at a time may use
// it.
func WithWatcher(ctx context.Context, w Watcher) context.Context {
	return context.WithValue(ctx, trackerKey{}, &Tracker{watcher: w, report: Report{Total: 1}})
}

// Tracker counts the progress of a call, and passes each change on to a Watcher.
// Goroutines may share it. A nil Tracker stands for a call that nobody watches, and its
// methods do nothing.
type Tracker struct {
	watcher Watcher
	mutex   sync.Mutex
	report  Report
}

// Of returns the Tracker of the first of the contexts that has a watcher, or nil.
func Of(contexts []context.Context) *Tracker {
	for _, ctx := range contexts {
		if t, ok := ctx.Value(trackerKey{}).(*Tracker); ok {
			return t
		}
	}
	return nil
}

// Start reports that a call with total units of work has begun, and returns its Tracker.
// That is nil if ctx has no watcher.
func Start(ctx context.Context, total int64) *Tracker {
	t := Of([]context.Context{ctx})
	if t != nil {
		t.report = Report{Total: max(total, 1)}
		t.watcher(t.report)
	}
	return t
}

// SetMethod names the search that runs from now on.
func (t *Tracker) SetMethod(name string) {
	t.update(func(r *Report) { r.Method = name })
}

// Advance reports that more units of the work are done.
func (t *Tracker) Advance(units int64) {
	t.update(func(r *Report) { r.Done = min(r.Done+units, r.Total) })
}

// Finish reports that all of the work is done.
func (t *Tracker) Finish() {
	t.update(func(r *Report) { r.Done = r.Total })
}

// update tells the watcher of a change, unless the report stays as it was.
func (t *Tracker) update(change func(*Report)) {
	if t == nil {
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	before := t.report
	change(&t.report)
	if t.report != before {
		t.watcher(t.report)
	}
}
