package graphio

import "github.com/distenum/distenum/graph/graphio/internal/format"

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

	Stored Format = "stored" // by [File.WriteTo] or [graph.Graph.WriteTo]
)

// Formats returns every format that can be read.
func Formats() []Format {
	all := make([]Format, len(format.All))
	for i, f := range format.All {
		all[i] = Format(f.Name)
	}
	return append(all, Stored)
}
