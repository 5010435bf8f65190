// Package credit turns work that is cheap on average into outputs that come at a steady
// pace.
//
// Work is counted in steps, on a [Meter]. A [Producer] works a short slice of steps at a
// time, and puts its finished outputs in a [Bank]. For each output that leaves the bank, a
// [Scheduler] allows the producer a fixed number of steps, the grant. Outputs that cost
// less than the grant pile up in the bank, and the consumer lives on them while the
// producer works on a dear one. So the delay, the work between two outputs, stays near the
// grant.
//
// The producer's debt is the work that it may have to do beyond what its coming outputs are
// granted. Once the bank holds an output for each grant of debt, the producer is paused,
// which keeps the bank small.
//
// [Pace] puts these parts together and returns an iterator. Start with the example, which
// is a whole enumerator of distances.
//
// Nothing here is safe for concurrent use.
package credit

// Producer is a computation that can stop after any step and go on.
type Producer interface {
	// Work deposits outputs until the meter is spent or all is done.
	Work() (done bool)

	// Debt bounds how far the remaining work can get ahead of the remaining outputs. For
	// every k, making the next k outputs must cost at most Debt steps plus k grants. If
	// only k outputs are left, that includes finding out that there are no more.
	Debt() int64
}

// Slice is the most steps that a producer is asked for at a time. Shorter slices would
// spend more time on stopping and resuming, and longer ones would make the waits uneven on
// the clock.
const Slice = 768

// firstSlice is the number of steps in the first slice. A later slice may be as long as all
// before it together, so a loop that stops early pays little for work done ahead.
const firstSlice = 48

// Scheduler paces a [Producer]. Its user calls [Scheduler.Advance], withdraws from the bank
// at most the number of outputs that Advance returned, and calls [Scheduler.Delivered],
// until [Scheduler.Done] reports true.
//
// If the producer deposits an output for each grant of debt before it takes that debt on,
// the bank never runs dry, and no wait is longer than one Advance.
type Scheduler[T any] struct {
	meter    *Meter
	bank     *Bank[T]
	producer Producer
	grant    int64 // the steps allowed for each output
	cover    int64 // the number of outputs whose grants pay the producer's debt
	savings  int64 // the number of outputs that Save has asked for
	done     bool  // whether the producer has finished
	dry      bool  // whether the last Advance left the bank empty
	worked   int64 // the steps of all slices

	waitStart int64 // the meter's steps at the last output
	maxDelay  int64
}

// NewScheduler returns a Scheduler that allows p grant steps for each output. The producer
// must charge m and deposit in bank. Steps that are already on m count as preprocessing,
// not as delay. NewScheduler takes O(1) time, and panics if grant is not positive.
func NewScheduler[T any](m *Meter, bank *Bank[T], p Producer, grant int64) *Scheduler[T] {
	if grant <= 0 {
		panic("credit: the grant must be positive")
	}
	return &Scheduler[T]{meter: m, bank: bank, producer: p, grant: grant, waitStart: m.Steps()}
}

// Save asks s to fill the bank up to the given number of outputs, even if the debt calls
// for fewer. Until then, each Advance runs at least one slice. A producer can spend such
// savings on a method that is cheaper in total but gives its outputs late. Save replaces
// any earlier request, and takes O(1) time.
func (s *Scheduler[T]) Save(outputs int64) { s.savings = outputs }

// Advance lets the producer work, unless the bank already holds more than the debt and the
// savings call for. It allows at most one grant of steps, or else a single slice of at most
// two grants.
//
// It returns the number of outputs that may leave the bank before the next call. That is
// zero at the end, and also if the bank has run dry: then call again, and
// [Scheduler.MaxDelay] will show the longer wait.
func (s *Scheduler[T]) Advance() int64 {
	if !s.done && s.bank.Outputs() <= s.ceiling() {
		left := s.grant - s.work(2*s.grant)
		// Only the debt justifies further slices. After a dry bank there are none, since the
		// consumer is already waiting and should get an output as soon as it is made.
		for left > 0 && !s.done && !s.dry && s.bank.Outputs() <= s.cover {
			left -= s.work(left)
		}
	}
	held := s.bank.Outputs()
	s.dry = held == 0
	if s.done {
		return held
	}
	// The surplus may leave at once. Without one, a single output leaves for this grant.
	return max(held-s.ceiling(), min(held, 1))
}

// ceiling returns the number of outputs in the bank above which the producer is paused.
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
