package csr

// NoVertex stands for a missing source, next hop or parent.
const NoVertex = -1

// Pair is the distance between two vertices, with the vertices next to the two
// ends of its path: Hop follows From, and Parent precedes To.
type Pair struct {
	Dist        Dist
	From, To    int32
	Hop, Parent int32
}

// PairOf returns a Pair without a path.
func PairOf(from, to int32, dist Dist) Pair { return Pair{dist, from, to, NoVertex, NoVertex} }

// Set makes p the Pair that PairOf would return, and is for hot loops. A Pair is too
// large for registers, so assigning a whole one takes a slow detour over the stack.
func (p *Pair) Set(from, to int32, dist Dist) {
	p.Dist = dist
	p.From, p.To = from, to
	p.Hop, p.Parent = NoVertex, NoVertex
}

// Turn makes p the pair of the same path, walked from its other end.
func (p *Pair) Turn() {
	p.From, p.To = p.To, p.From
	p.Hop, p.Parent = p.Parent, p.Hop
}
