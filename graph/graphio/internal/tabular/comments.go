package tabular

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/internal/table"
)

// What the opening comments of SNAP files say.
var (
	snapDirected   = regexp.MustCompile(`^(?i:directed (multi)?graph)`)
	snapUndirected = regexp.MustCompile(`^(?i:undirected (multi)?graph)`)
	snapCounts     = regexp.MustCompile(`^Nodes: *\d+\s+Edges: *(\d+)`)
)

func (r *edgeReader) says(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(r.Comments, func(c table.Comment) bool { return pattern.MatchString(c.Text) })
}

// declaredEdges returns the number of edges that an opening comment gives, or 0.
func (r *edgeReader) declaredEdges() int {
	for _, c := range r.Comments {
		if counts := snapCounts.FindStringSubmatch(c.Text); counts != nil {
			declared, _ := strconv.Atoi(counts[1]) // too large a number saturates
			return declared
		}
	}
	return 0
}

// checkDeclaredEdges allows for a count that has each edge in both directions.
func (r *edgeReader) checkDeclaredEdges() error {
	if declared, found := r.declaredEdges(), r.Edges.Len(); found < declared && found != declared-found && !r.ChoosesEnds() {
		return table.ErrorAt(0, `the file is cut short: a comment says %d edges and it holds %d; to read those, give the ends as "%d,%d"`,
			declared, found, r.from+1, r.to+1).See(table.OptEndColumns)
	}
	return nil
}

// isEdge tells a name such as a hashtag from a comment. Below the header of a
// table, only a mark with a space after it, or no separator, makes a comment.
func (r *edgeReader) isEdge(line []byte) bool {
	switch {
	case len(line) == 1 || table.IsSpace(line[1]) || bytes.IndexByte(line, r.Separator) < 0:
	case r.Separator != table.Spaces && r.Header != nil && !r.Commented:
		return true
	case r.doubtfulLine == 0 && r.Line != r.HeaderLine:
		r.doubtfulLine, r.doubtfulMark = r.Line, line[0]
		r.Note("lines that start with %c skipped as comments", line[0])
	}
	return false
}

// checkComments refuses a file in which the mark of comments also starts names.
func (r *edgeReader) checkComments() error {
	for _, name := range r.vertices.Labels() {
		if r.doubtfulLine > 0 && name[0] == r.doubtfulMark {
			return table.ErrorAt(r.doubtfulLine, "this may be a comment or an edge, since a vertex is named %s: quote such names", table.Quote(name))
		}
	}
	return nil
}
