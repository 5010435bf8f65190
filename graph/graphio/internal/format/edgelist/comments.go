package edgelist

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/table"
)

// What the opening comments of SNAP files say.
var (
	snapDirected   = regexp.MustCompile(`^(?i:directed (multi)?graph)`)
	snapUndirected = regexp.MustCompile(`^(?i:undirected (multi)?graph)`)
	snapCounts     = regexp.MustCompile(`^Nodes: *\d+\s+Edges: *(\d+)`)
)

func (r *reader) stateDefaultDirection() {
	switch l := &r.layout; {
	case slices.ContainsFunc(l.Comments, snapUndirected.MatchString):
		r.Stated = graph.Undirected
	case l.Direction < 0 && l.Reverse < 0 && !slices.ContainsFunc(l.Comments, snapDirected.MatchString):
		r.AssumeDirection(graph.Directed)
	}
}

// declaredEdges returns the number of edges that an opening comment gives, or -1.
func (r *reader) declaredEdges() int {
	for _, comment := range r.layout.Comments {
		if counts := snapCounts.FindStringSubmatch(comment); counts != nil {
			if declared, err := strconv.Atoi(counts[1]); err == nil {
				return declared
			}
		}
	}
	return -1
}

func (r *reader) noteDeclaredEdges() {
	if declared := r.declaredEdges(); r.Edges.Len() < declared {
		r.Note("perhaps cut short: %d edges where a comment says %d", r.Edges.Len(), declared)
	}
}

// skipsComment tells a comment from a name such as a hashtag. Below the header
// of a table, only a mark with a space after it, or no separator, makes one.
func (r *reader) skipsComment() bool {
	line := scan.Trim(r.Text)
	if !scan.IsComment(line) {
		return false
	}
	l := &r.layout
	mayBeEdge := len(line) > 1 && !scan.IsSpace(line[1]) && bytes.IndexByte(line, l.Separator) >= 0
	switch {
	case mayBeEdge && l.Separator != table.Spaces && l.Header != nil && !l.Commented:
		r.Note("rows that start with %c read as edges", line[0])
		return false
	case mayBeEdge:
		if r.doubtfulLine == 0 {
			r.doubtfulLine, r.doubtfulMark = r.Line, line[0]
		}
		if r.Line != l.HeaderLine {
			r.Note("lines that start with %c skipped as comments", line[0])
		}
	}
	return true
}

// checkComments refuses a file in which the mark of comments also starts names.
func (r *reader) checkComments() error {
	if r.doubtfulLine == 0 {
		return nil
	}
	for _, name := range r.vertices.Labels() {
		if name[0] == r.doubtfulMark {
			return fault.At(r.doubtfulLine, "this may be a comment or an edge, since a vertex is named %s: quote such names", fault.Quote(name))
		}
	}
	return nil
}
