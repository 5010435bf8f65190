package format

import (
	"regexp"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// dimacsSignature also knows arcs that have lost their problem line, which would
// otherwise pass for edges that all leave a vertex named "a".
var dimacsSignature = regexp.MustCompile(`^(\s*c.*\n)*\s*(` +
	`p[ \t]+(sp|edges?|col|tw|td|ds|max|min|asn|cnf|aux)[ \t]+\S+[ \t]+\S|` +
	`(a([ \t]+\d+){2}[ \t]+(-?[\d.][\d.eE+-]*|inf)\s*(c([ \t].*)?(\n\s*|$))*)+$)`)

// A dimacsDialect gives the form of the edge lines after a problem line.
type dimacsDialect struct {
	direction   graph.Direction
	tag, form   string
	least, most int // words after the tag
}

var (
	arcs      = dimacsDialect{graph.Directed, "a", "a FROM TO WEIGHT", 3, 3}
	edges     = dimacsDialect{graph.Undirected, "e", "e FROM TO", 2, 3}
	paceEdges = dimacsDialect{graph.Undirected, "", "FROM TO", 2, 2}

	dimacsProblems = map[string]dimacsDialect{
		"sp":   arcs,
		"edge": edges, "edges": edges, "col": edges,
		"tw": paceEdges, "td": paceEdges, "ds": paceEdges,
	}
)

// readDIMACS reads the files of the DIMACS challenges and of PACE.
func readDIMACS(p *model.Parser) error {
	words := p.NextWords('c')
	if len(words) > 0 && string(words[0]) == arcs.tag {
		readBareArcs(p, words)
		return nil
	}
	if len(words) != 4 || string(words[0]) != "p" {
		return p.Missing("DIMACS", "p PROBLEM VERTICES EDGES")
	}
	problem, ok := dimacsProblems[string(words[1])]
	if !ok {
		return p.Errorf("the problem %s is not supported: sp, edge and tw are", table.Quote(words[1]))
	}
	n, m := p.VertexCount(words[2]), p.EdgeCount(words[3])
	p.Names, p.Stated = model.Counted(n), problem.direction
	for p.Edges.Len() <= m {
		edge := problem.nextEdge(p)
		if edge == nil {
			break
		}
		p.AddNumberedEdge(edge, n)
	}
	// Some colouring benchmarks count each edge in both directions.
	if listed := p.Edges.Len(); problem.direction == graph.Undirected && listed > 0 && listed == m-listed {
		p.Note("%d edges where the problem line says %d, so taken as counted in both directions", listed, m)
		return nil
	}
	return p.CheckEdgeCount(m)
}

// readBareArcs reads a file without a problem line, from the words of its first
// arc on. The vertices are those that the arcs name, as in an edge list.
func readBareArcs(p *model.Parser, first [][]byte) {
	vertices := model.NewInterner(&p.Edges)
	for arc := arcs.edgeIn(p, first); arc != nil; arc = arcs.nextEdge(p) {
		from, to := vertices.Intern(arc[0], arc[1])
		p.Check(p.CheckVertexLimit(vertices.Count()))
		p.Check(p.AddEdge(from, to, p.WeightAt(arc, 2)))
	}
	p.Names = vertices.Finish()
	p.Note("no problem line, so the vertices are those that the arcs name")
}

// nextEdge is edgeIn for the next edge line, or nil at the end.
func (d *dimacsDialect) nextEdge(p *model.Parser) [][]byte {
	for words := p.NextWords('c'); words != nil; words = p.NextWords('c') {
		if string(words[0]) != "n" { // describes a vertex
			return d.edgeIn(p, words)
		}
	}
	return nil
}

// edgeIn returns the words of an edge line without its tag, or nil after a fault.
func (d *dimacsDialect) edgeIn(p *model.Parser, words [][]byte) [][]byte {
	isTagged := string(words[0]) == d.tag
	if isTagged {
		words = words[1:]
	}
	if d.tag != "" && !isTagged || len(words) < d.least || len(words) > d.most {
		p.Check(p.Malformed(d.form))
		return nil
	}
	return words
}
