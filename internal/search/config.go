package search

// Config says what a [Single] must find out beside the distances.
type Config struct {
	// Paths fills Hop and Parent, which are else NoVertex, compares paths by
	// distance and then by hops, and serves PathTo.
	Paths bool

	// Merged allows several seeds, and makes From the nearest of them.
	Merged bool

	// Ascending makes vertices at the same distance come in ascending order. The
	// graph must have no weight that is zero or can vanish in a sum.
	Ascending bool
}
