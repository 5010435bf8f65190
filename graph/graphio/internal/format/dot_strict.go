package format

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// strictEdges holds back the edges of a strict graph. Such a graph has no
// parallel edges: a statement that repeats an edge changes its attributes.
type strictEdges struct {
	edges []edge
	place map[[2]int32]int // in edges, by the two ends
}

// holdStrictEdge keeps a new edge. A repeated one takes only own, the attributes
// that its statement sets, since defaults apply when an edge is made.
func (r *dotReader) holdStrictEdge(e edge, own model.Attributes) {
	s := r.strict
	ends := [2]int32{e.from, e.to}
	if r.Stated == graph.Undirected {
		ends = [2]int32{min(e.from, e.to), max(e.from, e.to)}
	}
	if i, repeats := s.place[ends]; repeats {
		held := &s.edges[i]
		held.attributes = r.override(held.attributes, own)
		held.line = e.line
		return
	}
	s.place[ends] = len(s.edges)
	s.edges = append(s.edges, e)
}

func (r *dotReader) addStrictEdges() error {
	if r.strict == nil {
		return nil
	}
	for _, e := range r.strict.edges {
		if err := r.add(e); err != nil {
			return err
		}
	}
	return nil
}
