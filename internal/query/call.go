package query

import "fmt"

// Call says which options a kind of call takes, and why it refuses each of the others.
// So no option is ever ignored. TestEveryCallDecidesOnEveryOption finds one that is forgotten.
type Call struct {
	takes   Set
	refuses []refusal
}

// refusal gives the reason for refusing some options. It follows the words "option Name".
type refusal struct {
	options Set
	reason  string
}

// The groups of options that most calls treat alike.
var (
	// narrowing options leave out some pairs.
	narrowing = SetOf(OptSources, OptTargets, OptShard, OptWithin, OptClosest, OptNoSelf, OptReachable)

	// shaping options say in what order the pairs of a stream come, and with what.
	shaping = SetOf(OptRowWise, OptSorted, OptUnordered, OptNextHops)

	// running options change no result.
	running = SetOf(OptStrictHeap, OptWorkers, OptContext)

	everything = narrowing | shaping | running
)

// The calls of apsd, sssd and metrics.
var (
	AllPairs = taking(everything)

	SingleSource = taking(everything,
		refusal{SetOf(OptSources), "is for all pairs: here the sources are an argument"},
		refusal{SetOf(OptUnordered), "is for all pairs: here each pair comes once already"},
		refusal{SetOf(OptWorkers), "is for all pairs: one search cannot be shared"},
		refusal{SetOf(OptShard), "is for all pairs: one search cannot be split"})

	Using = solved("a Solver")
	Dense = solved("Dense")

	Rows = bulk("a row")

	Matrix = bulk("a matrix",
		refusal{SetOf(OptRowWise), "is for streams and Rows: a matrix is in the order of Sources and Targets"})

	Summary = bulk("a summary",
		refusal{SetOf(OptRowWise), "is for streams and Rows: a summary has no order"})

	Histogram = bulk("a histogram",
		refusal{SetOf(OptRowWise), "is for streams and Rows: a histogram has no order"})

	Betweenness = only(SetOf(OptSources, OptWithin, OptShard, OptWorkers, OptContext),
		"is not for Betweenness, which sums over the shortest paths from each source to all others: it takes only the options Sources, Within, Shard, Workers and Context")

	Pairs = only(SetOf(OptWorkers, OptWithin, OptContext),
		"is not for a list of trips, which says what pairs come and in what order: Pairs takes only the options Workers, Within and Context")

	Prepare = only(SetOf(OptWorkers, OptContext),
		"is not for a hierarchy, which serves all later queries: Prepare takes only the options Workers and Context")

	Extremes = taking(everything,
		refusal{SetOf(OptNoSelf, OptReachable), notForExtremes + "they always cover the pairs of distinct vertices that have a path"},
		refusal{narrowing, notForExtremes + "they are figures of all pairs; Of gives those of some"},
		refusal{SetOf(OptNextHops), notForExtremes + "they give no path; sssd.Path finds that of a pair"},
		refusal{shaping, notForExtremes + "they give one result, not a stream of pairs"},
		refusal{SetOf(OptStrictHeap), notForExtremes + "they choose their own searches"})
)

const notForExtremes = "is not for Diameter and Radius: "

// taking returns the Call that takes some options, except for those that it refuses.
// Of two reasons for an option, the first counts.
func taking(options Set, refusals ...refusal) Call {
	for _, r := range refusals {
		options &^= r.options
	}
	return Call{options, refusals}
}

// only returns the Call that refuses all but a few options, for one reason.
func only(options Set, reason string) Call {
	return Call{options, []refusal{{^options, reason}}}
}

// solved returns the Call that takes its distances from the named solver.
func solved(solver string) Call {
	return taking(everything,
		refusal{SetOf(OptNextHops), "needs paths, and " + solver + " finds only distances"},
		refusal{SetOf(OptWorkers), "needs independent searches, and " + solver + " has one state for all"})
}

// bulk returns the Call whose named result has a cell or a figure for each pair.
func bulk(result string, more ...refusal) Call {
	return taking(everything, append(more,
		refusal{SetOf(OptSorted), "is for streams: " + result + " cannot be in the order of all distances"},
		refusal{SetOf(OptNextHops), "is for streams: " + result + " can hold only distances"},
		refusal{SetOf(OptUnordered), "is for streams: " + result + " must cover each source whole"})...)
}

// check returns an error for the first of the given options that c does not take.
func (c Call) check(given Set) error {
	if given&^c.takes == 0 {
		return nil
	}
	for o := range NumOptions {
		if given.Has(o) && !c.takes.Has(o) {
			return fmt.Errorf("option %v %s", o, c.reasonFor(o))
		}
	}
	return nil
}

const noReason = "is not for this call"

func (c Call) reasonFor(o Option) string {
	for _, r := range c.refuses {
		if r.options.Has(o) {
			return r.reason
		}
	}
	return noReason
}
