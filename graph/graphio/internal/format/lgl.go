package format

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// readLGL reads the format of the Large Graph Layout program: "# name" opens
// the list of a vertex, and each line below holds a neighbour and perhaps a weight.
func readLGL(p *model.Parser) error {
	vertices := new(model.Labelled)
	p.Names, p.Stated = vertices, graph.Undirected
	from, weighted := int32(-1), 0
	for words := p.NextWords(0); words != nil; words = p.NextWords(0) {
		switch {
		case len(words) == 2 && string(words[0]) == "#":
			from = p.NamedVertex(vertices, words[1])
		case len(words) == 1 && len(words[0]) > 1 && words[0][0] == '#':
			from = p.NamedVertex(vertices, words[0][1:])
		case words[0][0] == '#':
			return p.Malformed("# NAME")
		case from < 0:
			return p.Missing("Large Graph Layout", "# NAME")
		case len(words) > 2:
			return p.Malformed("NAME [WEIGHT]")
		default:
			p.Check(p.AddEdge(from, p.NamedVertex(vertices, words[0]), p.WeightAt(words, 1)))
			weighted += len(words) - 1
		}
	}
	if 0 < weighted && weighted < p.Edges.Len() && !p.Unweighted {
		p.Note("weight 1 for the %d of %d edges without one", p.Edges.Len()-weighted, p.Edges.Len())
	}
	return nil
}
