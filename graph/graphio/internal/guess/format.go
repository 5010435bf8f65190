// Package guess holds all that the readers infer and a file does not state.
// Each question has a short list of rules, which docs/formats.md repeats:
//
//   - [Format]: which format is this?
//   - [Grid]: where are the labels and entries of an adjacency matrix?
//   - [Layout]: where are the ends and the weight in an edge list?
//
// The rules see only the head of the input. What they assume, they note.
package guess

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/format/dimacs"
	"github.com/distenum/distenum/graph/graphio/internal/format/dot"
	"github.com/distenum/distenum/graph/graphio/internal/format/gexf"
	"github.com/distenum/distenum/graph/graphio/internal/format/gml"
	"github.com/distenum/distenum/graph/graphio/internal/format/graphml"
	"github.com/distenum/distenum/graph/graphio/internal/format/konect"
	"github.com/distenum/distenum/graph/graphio/internal/format/mtx"
	"github.com/distenum/distenum/graph/graphio/internal/format/nodelink"
	"github.com/distenum/distenum/graph/graphio/internal/format/pajek"
	"github.com/distenum/distenum/graph/graphio/internal/format/tntp"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// Format returns the name of the format of the input, which was read from path
// if that is not empty. The first rule that applies decides.
func Format(p *model.Parser, path string) (string, error) {
	if format := bySignature(p.Head); format != "" {
		return format, nil
	}
	extension := extensionOf(path)
	if err := refuseForeign(p.Head, extension); err != nil {
		return "", err
	}
	format, known := extensions[extension]
	if !known {
		format = byShape(p)
	}
	// Whoever picks columns means a table, and these three can be read as one.
	if format == "" || format == "sif" && holdsPairs(p.Head) || p.ChoosesColumns() && slices.Contains([]string{"sif", "adjlist", "lgl"}, format) {
		format = "edgelist"
	}
	if format == "edgelist" && !p.ChoosesColumns() {
		if ok, err := isMatrix(p); ok || err != nil {
			return "matrix", err
		}
	}
	return format, nil
}

var signatures = []struct {
	format  string
	matches func(scan.Head) bool
}{
	{"konect", konect.HasSignature},
	{"dimacs", dimacs.HasSignature},
	{"mtx", mtx.HasSignature},
	{"gml", gml.HasSignature},
	{"gexf", gexf.HasSignature},
	{"graphml", graphml.HasSignature},
	{"json", nodelink.HasSignature},
	{"dot", dot.HasSignature},
	{"tntp", tntp.HasSignature},
	{"pajek", pajek.HasSignature},
}

func bySignature(head scan.Head) string {
	for _, s := range signatures {
		if s.matches(head) {
			return s.format
		}
	}
	return ""
}

// extensions lacks .tntp, which the tables of flows and nodes have too.
var extensions = map[string]string{
	".csv": "edgelist", ".tsv": "edgelist", ".edges": "edgelist", ".edgelist": "edgelist", ".el": "edgelist", ".ncol": "edgelist",
	".gr": "dimacs", ".dimacs": "dimacs", ".col": "dimacs", ".clq": "dimacs",
	".graph": "metis", ".metis": "metis",
	".net": "pajek", ".paj": "pajek",
	".dot": "dot", ".gv": "dot",
	".mtx": "mtx", ".gml": "gml", ".graphml": "graphml", ".gexf": "gexf", ".json": "json",
	".sif": "sif", ".adjlist": "adjlist", ".lgl": "lgl",
}

func extensionOf(path string) string {
	path = strings.ToLower(path)
	return filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(path, ".gz"), ".bz2"))
}
