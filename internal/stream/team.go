package stream

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"sync"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/pull"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/scope"
)

// Team is the Feed that merges the pairs of several workers. For row-wise order
// each worker has an inbox of its own, and otherwise they share one.
type Team struct {
	workers  []*worker
	inboxes  []*inbox
	shared   pull.Stats // the preprocessing that serves all workers, and the pairs emitted
	contexts query.Contexts

	awake   context.Context // nil while the workers are stopped
	stop    context.CancelFunc
	running sync.WaitGroup
}

// inbox is a channel of full parcels, with the one that is being read.
type inbox struct {
	full    chan parcel
	senders int
	open    parcel
	unread  []csr.Pair
}

// mostRowsHeld takes about 300 bytes a vertex.
const mostRowsHeld = 12

// NewTeam returns the Feed for the plans of a scope, each with a meter of its
// own. The meter here has the work that they share, and each gets up to hand
// sources in a row. No goroutine starts yet.
func NewTeam(s *scope.Scope, shared *credit.Meter, plans []*Plan, hand int) *Team {
	t := &Team{contexts: s.Contexts, shared: pull.Stats{Steps: shared.Steps(), Preprocessing: shared.Steps(), Bytes: shared.Bytes()}}
	parcels, senders := spareParcels, len(plans)
	if s.RowWise { // a worker must be able to finish most of its hand out of turn
		parcels = spareParcels/2 + len(s.Targets.List)/(parcelLen/min(hand, mostRowsHeld))
		senders = 1
	}
	for i, plan := range plans {
		if i%senders == 0 {
			t.inboxes = append(t.inboxes, &inbox{full: make(chan parcel, senders*parcels), senders: senders})
		}
		w := &worker{paced: NewPaced(plan), empty: make(chan parcel, parcels), full: t.inboxes[i/senders].full}
		w.status = w.paced.status()
		for range parcels {
			w.empty <- parcel{worker: w}
		}
		t.workers = append(t.workers, w)
	}
	return t
}

func (t *Team) advance() (run []csr.Pair, done bool) {
	t.wake()
	for _, in := range t.inboxes {
		if !in.refill(t.awake.Done()) {
			return nil, false
		}
	}
	t.inboxes = slices.DeleteFunc(t.inboxes, func(in *inbox) bool { return len(in.unread) == 0 })
	if len(t.inboxes) == 0 {
		return nil, true
	}
	in := slices.MinFunc(t.inboxes, func(a, b *inbox) int { return cmp.Compare(a.unread[0].From, b.unread[0].From) })
	run = in.unread
	if len(t.inboxes) > 1 {
		run = run[:sort.Search(len(run), func(i int) bool { return run[i].From != run[0].From })]
	}
	in.unread = in.unread[len(run):]
	t.shared.Emitted += int64(len(run))
	return run, false
}

// refill waits for unread pairs or the last parcel. It reports false if stop is
// closed first.
func (in *inbox) refill(stop <-chan struct{}) bool {
	for len(in.unread) == 0 && in.senders > 0 {
		if w := in.open.worker; w != nil {
			w.empty <- in.open
			in.open = parcel{}
		}
		select {
		case in.open = <-in.full:
		case <-stop:
			return false
		}
		in.unread, in.open.worker.status = in.open.pairs, in.open.status
		if in.open.last {
			in.senders--
		}
	}
	return true
}

func (t *Team) wake() {
	if t.awake != nil {
		return
	}
	t.awake, t.stop = t.contexts.Join()
	stop := t.awake.Done()
	t.running.Add(len(t.workers))
	for _, w := range t.workers {
		go func() {
			defer t.running.Done()
			w.run(stop)
		}()
	}
}

// stopWorkers loses no pair: each worker sends what it has before it ends.
func (t *Team) stopWorkers() {
	if t.awake != nil {
		t.stop()
		t.running.Wait()
		t.awake = nil
	}
}

func (t *Team) fit(s *scope.Scope) {
	for _, w := range t.workers {
		w.paced.fit(s)
	}
}

func (t *Team) release() { t.stopWorkers() }

func (t *Team) status() pull.Status {
	total, most := pull.Status{Stats: t.shared}, int64(-1)
	for _, w := range t.workers {
		total.Steps += w.status.Steps
		total.Preprocessing += w.status.Preprocessing
		total.Bytes += w.status.Bytes
		total.MaxDelay = max(total.MaxDelay, w.status.MaxDelay)
		total.DelayBound = max(total.DelayBound, w.status.DelayBound)
		if w.status.Emitted > most {
			total.Method, most = w.status.Method, w.status.Emitted
		}
	}
	return total
}

func (t *Team) pathTo(int) ([]int, error) { return nil, errNoPaths }
