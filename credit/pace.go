package credit

import "iter"

// Pace returns the outputs of a producer as a sequence that comes at a steady
// pace: the producer gets grant steps for each output that the loop takes.
//
// Each loop over outputs calls start for a new producer, which must charge its
// work to the given meter and deposit one output an entry in the given bank. What
// start itself charges or deposits is preprocessing. maxDelay returns the most
// steps of any wait in the latest loop. It stays near the grant if:
//
//   - The grant is above the average cost of an output. Twice that is a good first
//     choice; more only makes the waits longer.
//   - The debt covers the longest stretch of work without outputs. Too much only
//     costs memory.
//   - Enough cheap outputs come first. If they may not, deposit some in start.
//
// Otherwise all outputs still come, and maxDelay shows the stall.
//
// Pace takes O(1) time, and panics if grant is not positive. The loop panics if
// an entry of the bank does not stand for one output: use a [Scheduler] for those.
func Pace[T any](grant int64, start func(*Meter, *Bank[T]) Producer) (outputs iter.Seq[T], maxDelay func() int64) {
	if grant <= 0 {
		panic("credit: the grant must be positive")
	}
	var latest *Scheduler[T]
	outputs = func(yield func(T) bool) {
		meter := new(Meter)
		bank := MakeBank[T](meter)
		latest = NewScheduler(meter, &bank, start(meter, &bank), grant)
		deliver(latest, &bank, yield)
	}
	maxDelay = func() int64 {
		if latest == nil {
			return 0
		}
		return latest.MaxDelay()
	}
	return outputs, maxDelay
}

// deliver yields the outputs in bank as s lets them leave, until all have left or yield
// returns false.
func deliver[T any](s *Scheduler[T], bank *Bank[T], yield func(T) bool) {
	for !s.Done() {
		due := s.Advance()
		if int64(bank.Entries()) != bank.Outputs() {
			panic("credit: Pace needs one output for each entry of the bank")
		}
		for range due {
			output := bank.Oldest()[0]
			bank.Withdraw(1, 1)
			s.Delivered()
			if !yield(output) {
				return
			}
		}
	}
}
