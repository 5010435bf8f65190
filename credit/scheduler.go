// Package credit turns work that is cheap on average into outputs that come at
// a steady pace.
//
// A [Producer] works in slices, counted on a [Meter], and puts finished outputs
// in a [Bank]. A [Scheduler] grants it so many steps for each output that
// leaves. Cheap outputs thus pile up in the bank and cover for the dear ones.
// Once the bank covers all the work that the producer owes, it is paused.
//
// Nothing here is safe for concurrent use.
package credit

// Producer is a computation that can stop after any step and go on.
type Producer interface {
	// Work deposits outputs until the meter is spent or all is done.
	Work() (done bool)

	// Debt bounds how far the work still to do can get ahead of the outputs
	// still to come: the next k outputs, and the end as well, must cost at
	// most Debt plus k grants.
	Debt() int64
}

// Slice is the most steps that a producer is asked for at a time. Shorter slices
// would cost time in all, and longer ones would show on the clock.
const Slice = 768

// firstSlice is the length of the first slice. Each later one is at most as long as
// all before it, so that a loop that stops early pays little for work done ahead.
const firstSlice = 48

// Scheduler paces a Producer. If the producer's outputs pay for its debt as it
// arises, the bank never runs dry, and no wait is longer than one Advance.
type Scheduler[T any] struct {
	meter    *Meter
	bank     *Bank[T]
	producer Producer
	grant    int64
	cover    int64 // the outputs that cover the debt
	savings  int64
	done     bool
	dry      bool
	worked   int64 // the steps of all slices

	waitStart int64 // the meter's steps at the last output
	maxDelay  int64
}

// NewScheduler returns a Scheduler that grants p that many steps for each
// output. Steps already on the meter count as preprocessing, not as delay.
// It takes O(1) time, and panics if grant is not positive.
func NewScheduler[T any](m *Meter, bank *Bank[T], p Producer, grant int64) *Scheduler[T] {
	if grant <= 0 {
		panic("credit: the grant must be positive")
	}
	return &Scheduler[T]{meter: m, bank: bank, producer: p, grant: grant, waitStart: m.Steps()}
}

// Save asks s to bank so many outputs even if the debt does not call for them,
// by one slice for each output. A producer can spend such savings on work
// that is cheaper in all but pays late. Save takes O(1) time.
func (s *Scheduler[T]) Save(outputs int64) { s.savings = outputs }

// Advance spends at most one grant, or one slice of at most two grants. It returns
// the number of outputs that may leave the bank before the next call. That is
// zero at the end, and also if the bank has run dry: then call again, and
// MaxDelay will show the wait.
func (s *Scheduler[T]) Advance() int64 {
	if !s.done && s.bank.Outputs() <= s.ceiling() {
		left := s.grant - s.work(2*s.grant)
		// A late output leaves as soon as it is made.
		for left > 0 && !s.done && !s.dry && s.bank.Outputs() <= s.cover {
			left -= s.work(left)
		}
	}
	held := s.bank.Outputs()
	s.dry = held == 0
	if s.done {
		return held
	}
	return max(held-s.ceiling(), min(held, 1))
}

func (s *Scheduler[T]) ceiling() int64 { return max(s.cover, s.savings) }

// work runs one slice of at most limit steps, and returns the steps that it took.
func (s *Scheduler[T]) work(limit int64) int64 {
	before := s.meter.Steps()
	s.meter.Grant(int(min(limit, Slice, max(firstSlice, s.worked))))
	s.done = s.producer.Work()
	s.cover = s.producer.Debt()/s.grant + 1
	took := s.meter.Steps() - before
	s.worked += took
	return took
}

// Delivered ends the current wait. Call it when outputs have been withdrawn
// and charged for. It takes O(1) time.
func (s *Scheduler[T]) Delivered() {
	s.maxDelay = s.MaxDelay()
	s.waitStart = s.meter.Steps()
}

// Done reports whether the last output has left. It takes O(1) time.
func (s *Scheduler[T]) Done() bool { return s.done && s.bank.Outputs() == 0 }

// MaxDelay returns the most steps of any wait: before the first output, between
// two, or since the last. It takes O(1) time.
func (s *Scheduler[T]) MaxDelay() int64 { return max(s.maxDelay, s.meter.Steps()-s.waitStart) }
