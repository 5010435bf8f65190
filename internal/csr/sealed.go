package csr

import "sync"

// Sealed is a Graph whose fields are hidden. The public graph type is defined as a Sealed,
// so this module reaches the arrays by a conversion, and other programs cannot reach them.
// The zero Sealed has no vertices.
type Sealed struct {
	graph    Graph
	reversed func() *Sealed // nil if the graph is its own reverse
}

// Seal returns a Sealed that shares the arrays of g.
func Seal(g *Graph) *Sealed {
	s := &Sealed{graph: *g}
	if g.reverse != nil {
		s.reversed = sync.OnceValue(func() *Sealed {
			return &Sealed{graph: *g.Reversed(), reversed: func() *Sealed { return s }}
		})
	}
	return s
}

// Unseal returns the graph in s, which must not be changed.
func (s *Sealed) Unseal() *Graph { return &s.graph }

// Reversed is [Graph.Reversed] for a Sealed. It returns the same pointer every time.
func (s *Sealed) Reversed() *Sealed {
	if s.reversed == nil {
		return s
	}
	return s.reversed()
}
