package contraction

// Work is counted in units of about a nanosecond of one core. The constants are
// estimates of time, and no delay bound rests on them. TestWorkGrowsLinearly and
// TestHopelessGraphsCostAtMostTwentySearches hold the totals that they lead to.
const (
	listWork    = 22 // to start on the list of a vertex
	copyWork    = 5  // to copy an arc
	gatherWork  = 14 // to add an arc to a list, and sort it in
	tallyWork   = 12 // to add an arc to the tally of its head
	ratingWork  = 3  // to follow an arc while rating
	witnessWork = 3  // to follow an arc in search of witnesses
	scanSteps   = 4  // the arcs that such a search could follow in the time it takes to start on a list

	// assemblyWork is kept back from the budget for each vertex and arc of the graph, to
	// lay out the hierarchy at the end.
	assemblyWork = 60

	// removalWork is about the least that rounds spend for each vertex or arc by
	// which they shrink the overlay.
	removalWork = 250

	// maxWork is the most work for each vertex and arc of the graph, which keeps the
	// build linear. Roads take a twentieth of it, unweighted lattices a fifth, and
	// streets with their turns or sidewalks half or more.
	maxWork = 8000
)

// trialWork is, by shape, the work for each vertex and arc of the graph within which a
// hierarchy must begin to pay. That of a tangled graph is the work of 20 searches by
// Dijkstra's algorithm.
var trialWork = [...]int64{narrow: maxWork, tangled: 500, unclear: 1200}

// coreFactor is how many times as much a query pays for a vertex or arc of the core as
// for an arc outside it. It visits the core several times and through a queue, and reads
// the other arcs once, in one sweep.
const coreFactor = 8

// queryCost returns the cost of a query, in swept arcs, if o is the core.
func (o *overlay) queryCost() int64 { return coreFactor*o.size() + o.setAside }
