package format

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// readLGL reads the format of the Large Graph Layout program: "# name" opens
// the list of a vertex, and each line below holds a neighbour and perhaps a weight.
func readLGL(p *model.Parser) error {
	r := lglReader{Parser: p, vertices: new(model.Labelled), from: -1}
	p.Names, p.Stated = r.vertices, graph.Undirected
	for words := p.NextWords(0); words != nil; words = p.NextWords(0) {
		read := r.readNeighbor
		if words[0][0] == '#' {
			read = r.openList
		}
		if err := read(words); err != nil {
			return err
		}
	}
	if 0 < r.weighted && r.weighted < p.Edges.Len() && !p.Unweighted {
		p.Note("weight 1 for the %d of %d edges without one", p.Edges.Len()-r.weighted, p.Edges.Len())
	}
	return nil
}

type lglReader struct {
	*model.Parser
	vertices *model.Labelled
	from     int32 // -1 before the first list
	weighted int   // edges
}

func (r *lglReader) openList(words [][]byte) (err error) {
	words[0] = words[0][1:]
	if len(words[0]) == 0 {
		words = words[1:]
	}
	if len(words) != 1 {
		return r.Malformed("# NAME")
	}
	r.from, err = r.NamedVertex(r.vertices, words[0])
	return err
}

func (r *lglReader) readNeighbor(words [][]byte) error {
	switch {
	case r.from < 0:
		return r.Missing("Large Graph Layout", "# NAME")
	case len(words) > 2:
		return r.Malformed("NAME [WEIGHT]")
	}
	to, err := r.NamedVertex(r.vertices, words[0])
	if err != nil {
		return err
	}
	w := weight.One
	if len(words) == 2 {
		w, err = r.Weight(words[1])
		if err != nil {
			return err
		}
		r.weighted++
	}
	return r.AddEdge(r.from, to, w)
}
