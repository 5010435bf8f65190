package format

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// byShape knows the formats without a signature by how their lines hang together.
func byShape(p *model.Parser) (string, error) {
	switch head := p.Head; {
	case networkXStamp.Match(head.Opening()):
		return "adjlist", nil
	case holdsAsMETIS(head):
		return "metis", nil
	case isSIF(head):
		return "sif", nil
	}
	switch isLGL, mayBeEdges := holdsAsLGL(p.Head); {
	case isLGL && mayBeEdges:
		return edgeList, table.ErrorAt(0, "this may be a list of edges with comments, or lists of neighbours: give the format edgelist, or lgl").See(table.OptFormat)
	case isLGL:
		return "lgl", nil
	}
	return edgeList, nil
}

// networkXStamp is the three comments with which write_adjlist begins.
var networkXStamp = regexp.MustCompile(`^#.*\n# GMT \w{3} \w{3} .*\n#`)

// interactions are the types that are usual in Cytoscape.
var interactions = append(strings.Fields("pp pd pr rc cr gl pm mp"), "interacts with")

// isSIF asks for a known type of interaction in every row that has one.
func isSIF(head table.Head) bool {
	separator, found := byte(' '), false
	if bytes.IndexByte(head.Text, '\t') >= 0 {
		separator = '\t'
	}
	for lines := head.Lines(); lines.NextLine(); {
		if fields := lines.Fields(separator); len(fields) > 1 {
			found = len(fields) > 2 && slices.Contains(interactions, string(fields[1]))
			if !found {
				return false
			}
		}
	}
	return found
}

// holdsPairs reports whether every row has two fields, and so no interaction.
func holdsPairs(head table.Head) bool {
	s := table.TakeSample(head, table.Spaces)
	if bytes.IndexByte(head.Text, '\t') >= 0 {
		s = table.TakeSample(head, '\t')
	}
	return s.Share(func(r table.Row) bool { return len(r.Cells) == 2 }) == 1
}

// holdsAsLGL asks for lists under "# name" that make no sense as an edge list with
// comments: no row has a second word, or a name opens one list and is in another.
// Rows of two whole numbers are as good as edges.
func holdsAsLGL(head table.Head) (isLGL, mayBeEdges bool) {
	opened, listed := map[string]bool{}, map[string]bool{}
	weighted, numbered := false, true
	lines := head.Lines()
	for words := lines.NextWords(0); words != nil; words = lines.NextWords(0) {
		switch {
		case len(words) == 2 && string(words[0]) == "#":
			opened[string(words[1])] = true
		case len(opened) == 0 || table.IsComment(words[0]) || bytes.ContainsAny(words[0], ",;|"),
			len(words) > 2 || len(words) == 2 && !table.IsValue(string(words[1])):
			return false, false
		default:
			listed[string(words[0])], weighted = true, weighted || len(words) == 2
			numbered = numbered && len(words) == 2 && table.AllDigits(words[0]) && table.AllDigits(words[1])
		}
	}
	recurs := slices.ContainsFunc(slices.Collect(maps.Keys(opened)), func(name string) bool { return listed[name] })
	return len(listed) > 0 && (!weighted || recurs && len(opened) > 1), numbered
}
