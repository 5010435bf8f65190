package stream

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"sync"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/scope"
)

// Team is the Feed that merges the pairs of several workers. For row-wise order
// each worker has an inbox of its own, and otherwise they share one.
type Team struct {
	workers  []*worker
	inboxes  []*inbox
	shared   query.Stats // the preprocessing that serves all workers, and the pairs emitted
	contexts query.Contexts

	awake   context.Context // ends when the workers should; nil while they are stopped
	stop    context.CancelFunc
	running sync.WaitGroup
}

// inbox is a channel of full parcels, with the one that is being read.
type inbox struct {
	full    chan parcel
	senders int // the workers whose last parcel is yet to come
	open    parcel
	unread  []csr.Pair // in open
}

// mostRowsHeld limits the rows that a worker keeps in parcels until their turn comes, with
// RowWise. At 24 bytes a pair, they take about 300 bytes a vertex.
const mostRowsHeld = 12

// NewTeam returns the Feed for the plans of a scope, each of which has a meter of its own.
// Shared has counted the work that serves them all. The sources were dealt to the plans in
// hands, each of up to hand consecutive ones. No goroutine starts yet.
func NewTeam(s *scope.Scope, shared *credit.Meter, plans []*Plan, hand int) *Team {
	t := &Team{contexts: s.Contexts, shared: query.Stats{Steps: shared.Steps(), Preprocessing: shared.Steps(), Bytes: shared.Bytes()}}
	parcels := spareParcels // of each worker
	senders := len(plans)   // to each inbox
	if s.RowWise {          // a worker must be able to finish most of its hand out of turn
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

// advance waits until every inbox has pairs, and takes from the one with the lowest source.
// Where there are several, it takes the pairs of that source alone, which keeps rows in order.
func (t *Team) advance() (run []csr.Pair, done bool) {
	t.wake()
	for _, in := range t.inboxes {
		stopped := in.refill(t.awake.Done())
		if stopped {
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

// refill waits for unread pairs or the last parcel. It gives up if stop is closed first.
func (in *inbox) refill(stop <-chan struct{}) (stopped bool) {
	for len(in.unread) == 0 && in.senders > 0 {
		if w := in.open.worker; w != nil {
			w.empty <- in.open
			in.open = parcel{}
		}
		select {
		case in.open = <-in.full:
		case <-stop:
			return true
		}
		in.unread = in.open.pairs
		in.open.worker.status = in.open.status
		if in.open.last {
			in.senders--
		}
	}
	return false
}

// wake starts the workers, unless they are running.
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

// status adds up the workers, and names the method of the one that has given the most pairs.
func (t *Team) status() query.Status {
	total := query.Status{Stats: t.shared}
	mostEmitted := int64(-1)
	for _, w := range t.workers {
		total.Steps += w.status.Steps
		total.Preprocessing += w.status.Preprocessing
		total.Bytes += w.status.Bytes
		total.MaxDelay = max(total.MaxDelay, w.status.MaxDelay)
		total.DelayBound = max(total.DelayBound, w.status.DelayBound)
		if w.status.Emitted > mostEmitted {
			mostEmitted = w.status.Emitted
			total.Method = w.status.Method
		}
	}
	return total
}

func (t *Team) pathTo(int) ([]int, error) { return nil, errNoPaths }
