package contraction

// Work is counted in units of about a nanosecond of one core.
const (
	listWork    = 22 // to start on the list of a vertex
	copyWork    = 5  // to copy an arc
	gatherWork  = 14 // to add an arc to a list, and sort it in
	tallyWork   = 12 // to rate a vertex from one tail, besides:
	ratingWork  = 3  // to follow an arc while rating
	witnessWork = 3  // to follow an arc in search of witnesses
	scanSteps   = 4  // the arcs that it could follow in the time it takes to start on a list

	// assemblyWork is kept back for each vertex and arc of the graph.
	assemblyWork = 60

	// removalWork is about the least that rounds spend for each vertex or arc by
	// which they shrink the overlay.
	removalWork = 250

	// maxWork for each vertex and arc of the graph keeps the build linear. Roads
	// take a twentieth of it, unweighted lattices a fifth, and streets with their
	// turns or sidewalks half or more.
	maxWork = 8000
)

// A hierarchy must begin to pay within trialWork for each vertex and arc of the
// graph. That of a tangled graph is the work of 20 searches by Dijkstra's algorithm.
var trialWork = [...]int64{narrow: maxWork, tangled: 500, unclear: 1200}

// coreFactor is how much more a query pays for a vertex or arc of the core, which
// it visits several times and through a queue, than for an arc that it sweeps.
const coreFactor = 8

// queryCost returns the cost of a query, in swept arcs, if o is the core.
func (o *overlay) queryCost() int64 { return coreFactor*o.size() + o.setAside }
