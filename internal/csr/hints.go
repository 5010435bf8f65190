package csr

import "slices"

// Hints are guesses from samples of a [Graph]. They steer the choice and the tuning of
// searches, so a stale one costs time, but no result and no bound on a delay.
type Hints struct {
	// HeavyWeight is a weight that only one in 16 of a sample of the positive weights
	// exceeds. It is 1 if the sample is empty, as in an unweighted graph.
	HeavyWeight float64

	// GrowsSlowly is true for an unweighted graph that looks like a road map or a grid, whose
	// shortest paths have many arcs. It is a guess from a sample.
	GrowsSlowly bool

	// Drift is the changes of arcs since the hints and the clusters were worked out.
	Drift int
}

// isStale reports whether so many arcs have changed that all should be derived anew. The cost
// of that is then a constant for each change.
func (g *Graph) isStale() bool {
	const leastDrift, shareOfArcs = 64, 4
	return g.Drift > leastDrift+len(g.Heads)/shareOfArcs
}

// ArcSpan returns a length that few arcs come near. A bucket queue for Dijkstra's
// algorithm should reach that far ahead, since the heap that takes the keys beyond its
// reach is far slower.
func (g *Graph) ArcSpan() float64 {
	const timesHeavy = 4
	if g.Weighted() {
		return timesHeavy * g.HeavyWeight
	}
	return timesHeavy * g.Value(g.Unit)
}

// findHeavyWeight fills HeavyWeight.
func (g *Graph) findHeavyWeight() {
	g.HeavyWeight = 1
	if sample := g.sampleWeights(1); len(sample) > 0 {
		g.HeavyWeight = g.Value(sample[len(sample)*15/16])
	}
}

// sampleWeights takes a few hundred evenly spaced weights, and returns those that are at
// least least, sorted.
func (g *Graph) sampleWeights(least Dist) []Dist {
	const sampleSize = 255
	var sample []Dist
	// An odd stride is never zero, and does not keep step with lists of 2, 4 or 8 arcs.
	stride := len(g.Weights)/sampleSize | 1
	for i := 0; i < len(g.Weights); i += stride {
		if g.Weights[i] >= least {
			sample = append(sample, g.Weights[i])
		}
	}
	slices.Sort(sample)
	return sample
}

// growsSlowly reports whether the balls of g grow no faster than those of a plane: whether
// the vertices within r arcs of a center number at most 4r². Roads and grids have about 2r²,
// and small worlds far more. It judges by one ball.
func (g *Graph) growsSlowly() bool {
	const sampledBall = 4096
	if len(g.Tails) == 0 {
		return false
	}
	sizes, _ := g.BallSizes(g.Tails[len(g.Tails)/2], sampledBall, g.MaxDegree)
	radius := len(sizes) - 1
	return sizes[radius] <= 4*radius*radius
}

// BallSizes grows a ball around center, level by level, until it has enough vertices or gains
// none. It returns the size of the ball by radius, and the number of arcs that it has read. It
// does not go on from a vertex of more than maxDegree arcs. It takes O(n/64) time and that of
// the arcs.
func (g *Lists) BallSizes(center int32, enough, maxDegree int) (sizes []int, arcs int) {
	seen := newMarks(g.N)
	seen.add(center)
	ball := []int32{center}
	sizes = []int{1}
	for taken := 0; taken < len(ball) && len(ball) < enough; {
		level := ball[taken:]
		taken = len(ball)
		for _, v := range level {
			if g.Degree(v) <= maxDegree {
				ball = seen.appendNew(ball, g.Neighbors(v))
				arcs += g.Degree(v)
			}
		}
		sizes = append(sizes, len(ball))
	}
	return sizes, arcs
}
