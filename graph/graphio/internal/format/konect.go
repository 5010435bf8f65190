package format

import (
	"regexp"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var konectSignature = regexp.MustCompile(`^\s*%[ \t]*(sym|asym|bip)[ \t]+` +
	`(unweighted|positive|dynamic|(?:multi)?(?:posweighted|signed|weighted))\b`)

var konectSizes = regexp.MustCompile(`^\s*%\s*(\d+)\s+(\d+)\s+(\d+)\s*$`)

// noWeight is a column that no row has.
const noWeight = model.MaxCount

type konectReader struct {
	*model.Parser
	bipartite bool
	weightAt  int // counted from 1, or noWeight

	// The second line may declare the sizes. Otherwise the largest ids tell.
	sized    bool
	declared int
	bound    [2]int
	largest  [2]int
}

// readKONECT reads the out.* files of the KONECT collection.
func readKONECT(p *model.Parser) error {
	r := konectReader{Parser: p, weightAt: noWeight, bound: [2]int{model.MaxCount, model.MaxCount}}
	p.Check(r.readKind())
	for p.NextLine() {
		switch words := p.Words(); {
		case len(words) == 0:
		case words[0][0] != '%':
			p.Check(r.readEdge(words))
		case !r.sized && p.Edges.Len() == 0:
			r.readSizes()
		}
	}
	if p.Edges.Len() < r.declared {
		return p.CheckEdgeCount(r.declared)
	}
	p.Names = model.Counted(r.vertices())
	if r.bipartite {
		p.Note("sides named L1, L2, … and R1, R2, …")
		p.Names = model.TwoSided{Left: model.Counted(r.largest[0]), Right: model.Counted(r.largest[1])}
		for i := range p.Edges.Ends {
			p.Edges.Ends[i][1] += int32(r.largest[0])
		}
	}
	return nil
}

func (r *konectReader) readKind() error {
	r.NextWords(0)
	kind := konectSignature.FindSubmatch(r.Text)
	if kind == nil {
		return r.Missing("KONECT", "% sym|asym|bip WEIGHTS")
	}
	r.bipartite = string(kind[1]) == "bip"
	if string(kind[1]) != "asym" {
		r.Stated = graph.Undirected
	}
	switch weights := string(kind[2]); {
	case weights == "unweighted" && r.WeightColumn == "":
	case r.Unweighted:
		r.weightAt = 3 // for the sake of infinity
	case r.WeightColumn != "":
		r.weightAt, _ = strconv.Atoi(r.WeightColumn)
		if r.weightAt < 3 {
			return table.ErrorAt(0, "a KONECT weight column is a number from 3 up, not %s", table.Quote(r.WeightColumn)).See(table.OptWeightColumn)
		}
	case weights == "positive":
		r.Note("multiplicities ignored")
	case weights == "dynamic":
		return r.Errorf("a dynamic network also lists removals; unweighted, it has every edge that ever was").See(table.OptUnweighted)
	default:
		r.weightAt = 3
	}
	return nil
}

func (r *konectReader) readSizes() {
	sizes := konectSizes.FindSubmatch(r.Text)
	if sizes == nil {
		return
	}
	r.largest = [2]int{r.VertexCount(sizes[2]), r.VertexCount(sizes[3])}
	r.declared = r.EdgeCount(sizes[1])
	r.sized, r.bound = true, r.largest
	if !r.bipartite {
		r.bound = [2]int{r.vertices(), r.vertices()}
	}
	r.Check(r.CheckVertexLimit(r.vertices()))
}

func (r *konectReader) readEdge(words [][]byte) error {
	switch {
	case len(words) < 2:
		return r.Malformed("FROM TO")
	case len(words) < r.weightAt && r.weightAt != noWeight && !r.Unweighted:
		return r.Errorf("column %d has no weight", r.weightAt).See(table.OptUnweighted)
	}
	var ends [2]int32
	for side := range ends {
		ends[side] = r.NumberedVertex(words[side], r.bound[side])
		r.largest[side] = max(r.largest[side], int(ends[side])+1)
	}
	r.Check(r.CheckVertexLimit(r.vertices()))
	return r.AddEdge(ends[0], ends[1], r.WeightAt(words, r.weightAt-1))
}

func (r *konectReader) vertices() int {
	if r.bipartite {
		return int(min(int64(r.largest[0])+int64(r.largest[1]), model.MaxCount+1))
	}
	return max(r.largest[0], r.largest[1])
}
