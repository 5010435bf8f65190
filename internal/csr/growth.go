package csr

// sampledBall is the size of the ball by which growsSlowly judges a graph.
const sampledBall = 4096

// growsSlowly reports whether the balls of g grow no faster than those of a plane: whether
// the vertices within r arcs of a center number at most 4r². Roads and grids have about 2r²,
// and small worlds far more. It judges by one ball, in O(n/64) time and that of its arcs.
func (g *Graph) growsSlowly() bool {
	if len(g.Tails) == 0 {
		return false
	}
	center := g.Tails[len(g.Tails)/2]
	seen := newMarks(g.N)
	seen.add(center)
	ball := []int32{center}
	radius := 0
	for taken := 0; taken < len(ball) && len(ball) < sampledBall; radius++ {
		level := ball[taken:]
		taken = len(ball)
		for _, u := range level {
			for _, v := range g.Neighbors(u) {
				isNew := seen.add(v)
				if isNew {
					ball = append(ball, v)
				}
			}
		}
	}
	return len(ball) <= 4*radius*radius
}
