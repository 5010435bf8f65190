package query

// Option names one of the options of package enum.
type Option uint8

// The options. A new one is refused by every [Call] until that takes it.
const (
	OptSources Option = iota
	OptTargets
	OptShard
	OptWithin
	OptClosest
	OptNoSelf
	OptReachable
	OptRowWise
	OptSorted
	OptUnordered
	OptNextHops
	OptStrictHeap
	OptWorkers
	OptContext

	// NumOptions is the number of options.
	NumOptions
)

var optionNames = [NumOptions]string{
	OptSources: "Sources", OptTargets: "Targets", OptShard: "Shard", OptWithin: "Within", OptClosest: "Closest",
	OptNoSelf: "NoSelf", OptReachable: "Reachable", OptRowWise: "RowWise", OptSorted: "Sorted", OptUnordered: "Unordered",
	OptNextHops: "NextHops", OptStrictHeap: "StrictHeap", OptWorkers: "Workers", OptContext: "Context",
}

// String returns the name of the function in package enum.
func (o Option) String() string { return optionNames[o] }

// Set is a set of options, a bit for each. The zero Set is empty.
type Set uint32

// SetOf returns the Set of the given options.
func SetOf(options ...Option) (s Set) {
	for _, o := range options {
		s.Add(o)
	}
	return s
}

// Add puts o in s.
func (s *Set) Add(o Option) { *s |= 1 << o }

// Has reports whether o is in s.
func (s Set) Has(o Option) bool { return s&(1<<o) != 0 }
