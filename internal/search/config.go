package search

// Config says what a [Single] must find out beside the distances.
type Config struct {
	// Paths makes the search fill in the Hop and Parent of each pair, which are otherwise
	// NoVertex, and lets its PathTo method be called. Among paths of the same length, it
	// then chooses one with the fewest arcs.
	Paths bool

	// Merged allows several sources. The From of each pair is then the nearest of them.
	Merged bool

	// Ascending makes vertices at the same distance come in ascending order. The graph
	// must have no weight that is zero, or so small that rounding can lose it in a sum.
	Ascending bool

	// Closest, unless it is 0, says that the caller takes no more than that many vertices, the
	// source included. Only that many arcs at the front of a list can lead to one of them, so
	// the search may ignore the others, and costs no more next to a hub than elsewhere.
	Closest int
}
