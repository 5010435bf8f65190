// Package format tells the formats apart, and reads all that are no plain tables.
// Each is a function that fills a [model.Parser] from its text.
package format

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/tabular"
	"github.com/distenum/distenum/internal/table"
)

// A Format is a way to write a graph.
type Format struct {
	Name       string
	read       func(*model.Parser) error
	signature  func(opening []byte) bool // nil if nothing marks the format
	extensions string
	hasWeights bool // whether there is a choice of them
}

const (
	edgeList = "edgelist"
	matrix   = "matrix"
)

// All lists the formats. TNTP has no extension here, since the tables of flows
// and nodes have the same.
var All = []Format{
	{edgeList, tabular.ReadEdgeList, nil, ".csv .tsv .edges .edgelist .el .ncol", true},
	{"konect", readKONECT, konectSignature.Match, "", true},
	{"dimacs", readDIMACS, dimacsSignature.Match, ".gr .dimacs .col .clq", false},
	{"metis", readMETIS, nil, ".graph .metis", false},
	{"mtx", readMatrixMarket, mtxSignature.Match, ".mtx", false},
	{"pajek", readPajek, isPajek, ".net .paj", false},
	{"gml", readGML, gmlSignature.Match, ".gml", true},
	{"graphml", readGraphML, isGraphML, ".graphml", true},
	{matrix, tabular.ReadMatrix, nil, "", false},
	{"json", readNodeLink, nodeLinkSignature.Match, ".json", true},
	{"gexf", readGEXF, gexfSignature.Match, ".gexf", true},
	{"dot", readDOT, dotSignature.Match, ".dot .gv", true},
	{"tntp", readTNTP, tntpSignature.Match, "", true},
	{"sif", readSIF, nil, ".sif", false},
	{"adjlist", readAdjacencyList, nil, ".adjlist", false},
	{"lgl", readLGL, nil, ".lgl", false},
}

// Named returns the format of a name, or nil.
func Named(name string) *Format {
	if i := slices.IndexFunc(All, func(f Format) bool { return f.Name == name }); i >= 0 {
		return &All[i]
	}
	return nil
}

// Read fills p from its text, if the format can follow the options.
func (f *Format) Read(p *model.Parser) error {
	isTable := f.Name == edgeList
	switch {
	case p.WeightColumn != "" && !f.hasWeights:
		return table.ErrorAt(0, "the format %s has no choice of weights", f.Name).See(table.OptWeightColumn)
	case p.ChoosesEnds() && !isTable:
		return table.ErrorAt(0, "the format %s has no choice of columns", f.Name).See(table.OptEndColumns)
	case model.IsChosen(p.DirectionColumn) && !isTable && (f.Name != "dot" || p.DirectionColumn != "dir"):
		return table.ErrorAt(0, "the format %s has no such column of directions", f.Name).See(table.OptDirectionColumn)
	case model.IsChosen(p.ReverseColumn) && !isTable:
		return table.ErrorAt(0, "the format %s has no column of reverse weights", f.Name).See(table.OptReverseColumn)
	}
	err := f.read(p)
	// To a reader, a recorded fault looks like the end of the file, so it comes first.
	return cmp.Or(p.Err, err)
}

// Detect returns the name of the format of the input, which was read from path
// if that is not empty. The first rule that applies decides.
func Detect(p *model.Parser, path string) (name string, err error) {
	extension := filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".bz2"))
	for _, f := range All {
		if f.signature != nil && f.signature(p.Head.Opening()) {
			return f.Name, nil
		}
		if slices.Contains(strings.Fields(f.extensions), extension) {
			name = f.Name
		}
	}
	if err := refuseForeign(p.Head.Opening(), extension); err != nil {
		return "", err
	}
	if name == "" {
		name, err = byShape(p)
	}
	switch {
	case p.ChoosesColumns() && slices.Contains([]string{edgeList, "sif", "adjlist", "lgl"}, name):
		return edgeList, nil // Whoever picks columns means a table.
	case err != nil || name != edgeList && !(name == "sif" && holdsPairs(p.Head)):
		return name, err
	}
	if isMatrix, err := tabular.IsMatrix(p); isMatrix || err != nil {
		return matrix, err
	}
	return edgeList, nil
}
