package format

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// readSIF reads Cytoscape's simple interaction format: a vertex, the type
// of an interaction, and any number of vertices that it leads to.
func readSIF(p *model.Parser) error {
	// Names may have spaces only in a file that has tabs.
	hasTabs := false
	for lines := p.Head.Lines(); !hasTabs && lines.NextLine(); {
		hasTabs = len(lines.Fields('\t')) > 1
	}
	vertices := new(model.Labelled)
	p.Names = vertices
	p.AssumeDirection(graph.Directed)
	for p.NextLine() {
		fields := p.Fields('\t')
		if !hasTabs && len(fields) < 3 {
			fields = p.Words()
		}
		switch {
		case len(fields) == 0 || isSIFComment(table.Trim(p.Text)):
			continue
		case len(fields) == 2:
			return p.Malformed("FROM TYPE TO …").See(table.OptFormat)
		}
		p.AddNeighbors(vertices, fields[0], fields[min(2, len(fields)):])
	}
	return nil
}

// isSIFComment asks for a space after the mark, since the format itself has no
// comments and a name may start with one.
func isSIFComment(line []byte) bool {
	return len(line) > 0 && line[0] == '#' && (len(line) == 1 || table.IsSpace(line[1]))
}
