package format

import (
	"slices"

	"github.com/distenum/distenum/internal/table"
)

// joinLinksToNodes finds the one way in which all links refer to nodes: by id,
// by the name of a node without an id, or by position, as early NetworkX did.
func (r *nodeLinkReader) joinLinksToNodes() error {
	if !r.hasNodes {
		r.Names = &r.links.ids
		return nil
	}
	r.NameByLabels(&r.nodes.ids, r.nodes.labels)
	vertices, stray := r.findEnds(r.nodes.ids.Vertex)
	if stray >= 0 && r.nameless {
		vertices, _ = r.findEnds(r.Names.Vertex)
	}
	if vertices == nil && !slices.ContainsFunc(r.nodes.ids.Labels, table.IsNumber) {
		r.Note("links refer to nodes by position")
		vertices, _ = r.findEnds(func(end string) (int, bool) {
			position, ok := table.ParseID([]byte(end))
			return int(position), ok && position < int64(r.nodes.ids.Count())
		})
	}
	if vertices == nil {
		return r.links.undeclared(stray)
	}
	r.Edges.Renumber(func(end uint32) int32 { return vertices[end] })
	return nil
}

// findEnds returns the vertex of each end and -1, or nil and the first end that has none.
func (r *nodeLinkReader) findEnds(vertex func(end string) (int, bool)) (vertices []int32, stray int) {
	vertices = make([]int32, r.links.ids.Count())
	for i, end := range r.links.ids.Labels {
		v, ok := vertex(end)
		if !ok {
			return nil, i
		}
		vertices[i] = int32(v)
	}
	return vertices, -1
}
