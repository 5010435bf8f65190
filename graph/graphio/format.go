package graphio

import (
	"cmp"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/format/adjlist"
	"github.com/distenum/distenum/graph/graphio/internal/format/dimacs"
	"github.com/distenum/distenum/graph/graphio/internal/format/dot"
	"github.com/distenum/distenum/graph/graphio/internal/format/edgelist"
	"github.com/distenum/distenum/graph/graphio/internal/format/gexf"
	"github.com/distenum/distenum/graph/graphio/internal/format/gml"
	"github.com/distenum/distenum/graph/graphio/internal/format/graphml"
	"github.com/distenum/distenum/graph/graphio/internal/format/konect"
	"github.com/distenum/distenum/graph/graphio/internal/format/lgl"
	"github.com/distenum/distenum/graph/graphio/internal/format/matrix"
	"github.com/distenum/distenum/graph/graphio/internal/format/metis"
	"github.com/distenum/distenum/graph/graphio/internal/format/mtx"
	"github.com/distenum/distenum/graph/graphio/internal/format/nodelink"
	"github.com/distenum/distenum/graph/graphio/internal/format/pajek"
	"github.com/distenum/distenum/graph/graphio/internal/format/sif"
	"github.com/distenum/distenum/graph/graphio/internal/format/tntp"
	"github.com/distenum/distenum/graph/graphio/internal/guess"
	"github.com/distenum/distenum/graph/graphio/internal/model"
)

// Format is a file format.
type Format string

// The formats that can be read.
const (
	EdgeList     Format = "edgelist" // one edge a row: SNAP, CSV, TSV
	KONECT       Format = "konect"
	DIMACS       Format = "dimacs" // p sp, p edge, and PACE's p tw
	METIS        Format = "metis"
	MatrixMarket Format = "mtx"
	Pajek        Format = "pajek"
	GML          Format = "gml"
	GraphML      Format = "graphml"

	AdjacencyMatrix Format = "matrix" // as a table, with or without labels
	NodeLink        Format = "json"   // of NetworkX and D3
	GEXF            Format = "gexf"
	DOT             Format = "dot"
	TNTP            Format = "tntp"
	SIF             Format = "sif"
	AdjacencyList   Format = "adjlist" // of NetworkX
	LGL             Format = "lgl"
)

// Formats returns every format that can be read.
func Formats() []Format {
	all := make([]Format, len(readers))
	for i, r := range readers {
		all[i] = r.format
	}
	return all
}

type reader struct {
	format       Format
	read         func(*model.Parser) error
	weightChoice bool // whether WeightColumn applies
}

var readers = []reader{
	{EdgeList, readEdgeList, true},
	{KONECT, konect.Read, true},
	{DIMACS, dimacs.Read, false},
	{METIS, metis.Read, false},
	{MatrixMarket, mtx.Read, false},
	{Pajek, pajek.Read, false},
	{GML, gml.Read, true},
	{GraphML, graphml.Read, true},
	{AdjacencyMatrix, readMatrix, false},
	{NodeLink, nodelink.Read, true},
	{GEXF, gexf.Read, true},
	{DOT, dot.Read, true},
	{TNTP, tntp.Read, true},
	{SIF, sif.Read, false},
	{AdjacencyList, adjlist.Read, false},
	{LGL, lgl.Read, false},
}

func readerOf(format Format) *reader {
	for i := range readers {
		if readers[i].format == format {
			return &readers[i]
		}
	}
	return nil
}

func readEdgeList(p *model.Parser) error {
	layout, err := guess.Layout(p)
	if err != nil {
		return err
	}
	return edgelist.Read(p, layout)
}

func readMatrix(p *model.Parser) error { return matrix.Read(p, guess.Grid(p)) }

// parse runs the reader, if it can follow the options.
func (r *reader) parse(p *model.Parser) error {
	switch {
	case p.WeightColumn != "" && !r.weightChoice:
		return fault.At(0, "the format %s has no choice of weights", r.format).See(fault.OptWeightColumn)
	case p.ChoosesEnds() && r.format != EdgeList:
		return fault.At(0, "the format %s has no choice of columns", r.format).See(fault.OptEndColumns)
	case model.IsChosen(p.DirectionColumn) && r.format != EdgeList:
		return fault.At(0, "the format %s has no column of directions", r.format).See(fault.OptDirectionColumn)
	case model.IsChosen(p.ReverseColumn) && r.format != EdgeList:
		return fault.At(0, "the format %s has no column of reverse weights", r.format).See(fault.OptReverseColumn)
	}
	err := r.read(p)
	// To a reader, a failed read looks like the end of the file.
	return cmp.Or(p.Err, err)
}
