package tabular

import (
	"cmp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

type edgeReader struct {
	*model.Parser
	layout
	links
	rows     *table.Reader
	vertices model.Interner
	marks    table.DecimalMarks
	weigher  model.Weigher
	entries  model.Attributes

	// The first comment that could also be an edge.
	doubtfulLine int
	doubtfulMark byte
}

// ReadEdgeList reads one edge a row: SNAP, CSV, TSV and the like.
func ReadEdgeList(p *model.Parser) error {
	l, err := findLayout(table.Survey(p.Samples(), table.Clues{Ends: p.EndColumns, Weight: p.WeightColumn}), &p.Config)
	if err != nil {
		return err
	}
	if l.Width == 0 && l.counts == nil {
		return readNoEdges(p)
	}
	l.note(p)
	r := &edgeReader{Parser: p, layout: l, vertices: model.NewInterner(&p.Edges), links: links{known: map[string]answer{}}}
	r.rows = l.NewReader(&p.Lines, r.isEdge)
	r.marks.Groups = table.GroupMark(slices.Concat(l.Column(l.weight), l.Column(l.reverse)))
	if r.says(snapUndirected) && !l.twoArcs {
		p.Stated = graph.Undirected
	}
	if err := r.rows.Each(r.readRow); err != nil {
		return err
	}
	return r.finish()
}

func readNoEdges(p *model.Parser) error {
	for p.NextLine() {
		if line := table.Trim(p.Text); len(line) > 0 && !table.IsComment(line) && !p.Head.Complete {
			return p.Errorf("there is no edge in the first %d bytes, which is as far as the limit on a line lets comments go", len(p.Head.Text)).See(table.OptLineBytes)
		}
	}
	p.Names = model.Counted(0)
	p.Note("the file holds no edges")
	return nil
}

// finish settles what the first rows have left open.
func (r *edgeReader) finish() error {
	if err := cmp.Or(r.marks.Check(r.Separator), r.checkComments(), r.checkDeclaredEdges()); err != nil {
		return err
	}
	r.Names = r.vertices.Finish()
	r.JoinFloatIDs()
	if err := cmp.Or(r.settleEnds(r.Edges.Ends, r.Names.Count()), r.settleWeight(), r.checkSwitches()); err != nil {
		return err
	}
	hasWays, err := r.settleLinks()
	if !hasWays && !r.says(snapUndirected) && !r.says(snapDirected) {
		r.AssumeDirection(graph.Directed)
	}
	r.noteLookAlikes()
	return cmp.Or(err, r.applyCounts(), r.weigher.Finish(r.Parser))
}

// noteLookAlikes mentions names such as 007 and 7, which are seldom meant to differ.
func (r *edgeReader) noteLookAlikes() {
	for _, name := range r.vertices.Labels() {
		if name[0]-'0' <= 9 && (name[0] == '0' || strings.HasSuffix(name, ".0")) {
			plain := strings.TrimLeft(table.PlainID(name), "0")
			if _, both := r.Names.Vertex(plain); both && plain != name {
				r.Note("%s and %s are different vertices", table.Quote(name), table.Quote(plain))
				return
			}
		}
	}
}
