package format

import (
	"hash/maphash"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// A metisReader reads a line for each vertex, which lists its neighbours. Every
// edge is thus listed twice; the second listing serves as a check.
type metisReader struct {
	*model.Parser
	n, m        int
	skipped     int // words about the vertex itself that start each line
	stride      int // words for each neighbour
	arcs, loops int64
	rows        []metisRow
	seed        maphash.Seed

	headerWords int
	ragged      bool // whether a line is not as wide as the header
}

type metisRow struct {
	line    int
	earlier uint64 // the sum of the hashes of the edges to earlier vertices
}

// readMETIS reads the graph files of METIS and Chaco.
func readMETIS(p *model.Parser) error {
	r := metisReader{Parser: p}
	r.readRows()
	// Editors strip the blank lines of final isolated vertices, and lose nothing.
	if len(r.rows) < r.n && !r.hasAllEdges() {
		return p.CheckCount(int64(len(r.rows)), int64(r.n), "vertices")
	}
	p.Check(r.checkSymmetry())
	if !r.hasAllEdges() {
		return p.CheckCount(r.arcs+2*r.loops, 2*int64(r.m), "edge ends")
	}
	if len(r.rows) < r.n {
		p.Note("no lines for the vertices after %d, so taken as isolated", len(r.rows))
	}
	p.Names = model.Counted(r.n)
	return nil
}

// holdsAsMETIS tries the head. An edge list passes only if its rows differ in
// width or, by chance, form a whole METIS file.
func holdsAsMETIS(head table.Head) bool {
	cfg := model.Config{AllowNegative: true, Limits: model.Limits{}.WithDefaults()}
	r := metisReader{Parser: &model.Parser{Config: cfg, Lines: *head.Lines()}}
	r.readRows()
	if r.Err != nil || r.arcs == 0 || r.checkSymmetry() != nil {
		return false
	}
	if !head.Complete {
		return r.ragged
	}
	return r.hasAllEdges() && (r.ragged || len(r.rows) == r.n)
}

func (r *metisReader) readHeader() error {
	words := r.NextWords('%')
	r.headerWords = len(words)
	if len(words) < 2 || len(words) > 4 || !table.AllDigits(words[0]) {
		return r.Missing("METIS", "VERTICES EDGES [FMT [NCON]]")
	}
	r.n, r.m = r.VertexCount(words[0]), r.EdgeCount(words[1])
	flags := int64(0)
	constraints := int64(1)
	ok := true
	if len(words) > 2 {
		flags, ok = table.ParseDigits(words[2])
	}
	sizes := flags / 100
	vertexWeights := flags / 10 % 10
	edgeWeights := flags % 10
	if !ok || max(sizes, vertexWeights, edgeWeights) > 1 {
		return r.Errorf("the METIS fmt %s is not three digits 0 or 1", table.Quote(words[2])).See(table.OptFormat)
	}
	if len(words) > 3 {
		constraints, ok = table.ParseDigits(words[3])
		if !ok || constraints > int64(r.MaxLine) {
			return r.Errorf("%s is no count of vertex weights", table.Quote(words[3]))
		}
	}
	r.skipped, r.stride = int(sizes+vertexWeights*max(constraints, 1)), int(1+edgeWeights)
	return nil
}

func (r *metisReader) readRows() {
	r.Stated = graph.Undirected
	r.Symmetric = true
	r.seed = maphash.MakeSeed()
	r.Check(r.readHeader())
	for r.NextLine() {
		switch words := r.Words(); {
		case len(words) > 0 && words[0][0] == '%':
		case len(r.rows) < r.n:
			r.readRow(words)
		case len(words) > 0:
			r.Failf("there are more lines than the %d vertices that the METIS header declares", r.n).See(table.OptFormat)
		}
	}
}

func (r *metisReader) readRow(words [][]byte) {
	from, row := int32(len(r.rows)), metisRow{line: r.Line}
	if len(words) > 0 && (len(words) < r.skipped || (len(words)-r.skipped)%r.stride != 0) {
		r.Failf("a weight is missing that the header's fmt calls for")
	}
	r.ragged = r.ragged || len(words) > 0 && len(words) != r.headerWords
	for i := r.skipped; i < len(words) && r.Err == nil; i += r.stride {
		to, w := r.NumberedVertex(words[i], r.n), weight.One
		if r.stride == 2 {
			w = r.WeightAt(words, i+1)
		}
		switch {
		case to == from:
			r.loops++
			if w.IsNegative() { // a cycle, which Build must see
				r.Check(r.AddEdge(from, to, w))
			}
		case to < from:
			r.arcs++
			row.earlier += r.hash(to, w)
		default:
			r.arcs++
			r.Check(r.AddEdge(from, to, w))
		}
	}
	r.rows = model.Push(r.rows, row)
}

// hasAllEdges allows for a loop being counted as one edge end or as two.
func (r *metisReader) hasAllEdges() bool {
	for _, ends := range r.Edges.Ends {
		if int(ends[1]) >= len(r.rows) {
			return false
		}
	}
	missing := 2*int64(r.m) - r.arcs
	return missing == r.loops || missing == 2*r.loops
}

// checkSymmetry covers the rows read so far, and uses up their sums.
func (r *metisReader) checkSymmetry() error {
	for i, ends := range r.Edges.Ends {
		if int(ends[1]) < len(r.rows) && ends[0] != ends[1] {
			r.rows[ends[1]].earlier -= r.hash(ends[0], r.Edges.Weight(i))
		}
	}
	for v, row := range r.rows {
		if row.earlier != 0 {
			return table.ErrorAt(row.line, "vertex %d disagrees with an earlier line: METIS lists each edge at both ends, with one weight", v+1)
		}
	}
	return nil
}

func (r *metisReader) hash(neighbor int32, w weight.Weight) uint64 {
	return maphash.Comparable(r.seed, [2]float64{float64(neighbor), w.Float()})
}
