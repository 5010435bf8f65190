package guess

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/format/metis"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// byShape knows the formats without a signature by how their lines hang together.
func byShape(p *model.Parser) string {
	switch head := p.Head; {
	case networkXStamp.Match(head.Text):
		return "adjlist"
	case metis.HoldsTogether(head):
		return "metis"
	case isSIF(head):
		return "sif"
	}
	switch judgeLGL(p.Head) {
	case certain:
		return "lgl"
	case doubtful:
		noteOtherFormat(p, "lgl")
	}
	return ""
}

func noteOtherFormat(p *model.Parser, format string) {
	p.Note("taken as a list of edges, though it could be the format %s, %s", format, model.SeeFormat)
}

// networkXStamp is the three comments with which write_adjlist begins.
var networkXStamp = regexp.MustCompile(`^#.*\n# GMT \w{3} \w{3} .*\n#`)

// interactions are the types that are usual in Cytoscape.
var interactions = append(strings.Fields("pp pd pr rc cr gl pm mp"), "interacts with")

// isSIF asks for a known type of interaction in every row that has one.
func isSIF(head scan.Head) bool {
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
func holdsPairs(head scan.Head) bool {
	s := takeSample(head, table.Spaces)
	if bytes.IndexByte(head.Text, '\t') >= 0 {
		s = takeSample(head, '\t')
	}
	return s.share(func(r row) bool { return len(r.cells) == 2 }) == 1
}

// judgeLGL asks for lists under "# name" that make no sense as an edge list with
// comments: no row has a second word, or a name opens one list and is in another.
// Rows of two whole numbers are as good as edges.
func judgeLGL(head scan.Head) verdict {
	opened, listed := map[string]bool{}, map[string]bool{}
	weighted, numbered := false, true
	lines := head.Lines()
	for words := lines.NextWords(0); words != nil; words = lines.NextWords(0) {
		switch {
		case len(words) == 2 && string(words[0]) == "#":
			opened[string(words[1])] = true
		case len(opened) == 0 || scan.IsComment(words[0]) || bytes.ContainsAny(words[0], ",;|"),
			len(words) > 2 || len(words) == 2 && !isValue(string(words[1])):
			return unlike
		default:
			listed[string(words[0])], weighted = true, weighted || len(words) == 2
			numbered = numbered && len(words) == 2 && scan.AllDigits(words[0]) && scan.AllDigits(words[1])
		}
	}
	recurs := slices.ContainsFunc(slices.Collect(maps.Keys(opened)), func(name string) bool { return listed[name] })
	switch {
	case len(listed) == 0 || weighted && !(recurs && len(opened) > 1):
		return unlike
	case numbered:
		return doubtful
	}
	return certain
}
