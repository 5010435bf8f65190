package table

import (
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
)

// A Layout says where the parts of an edge are in the rows of an edge list.
// Columns are counted from 0; -1 is none.
type Layout struct {
	Separator byte
	Comments  []string // those above the first row, without their mark
	FirstLine int      // of the edges, if other rows are above them

	Header      []string // nil if there is none
	HeaderLine  int
	Commented   bool // whether the header is a comment
	Width       int  // of the header, or else of the first row; 0 if there are no rows
	PaddedWidth int  // the same, with the empty cells at the end

	From, To, Weight, Direction int
	// Dictionary means that the weights are in Python dictionaries, as NetworkX writes.
	Dictionary bool

	// Counts is set if the file may open with its numbers of vertices and edges.
	Counts *Counts
}

// Counts are numbers above the edges. Only the whole file shows if they fit.
type Counts struct {
	Line            int
	Vertices, Edges int64
	// Lone means that there is one number, in both fields, which may be either.
	Lone bool
	// IsRow means that they are read as the first edge until they turn out to
	// fit, and LikeAnEdge that nothing else speaks against that.
	IsRow, LikeAnEdge bool
}

// AfterEnds returns the column that follows both ends.
func (l *Layout) AfterEnds() int { return max(l.From, l.To) + 1 }

// Describe names a column for a message.
func (l *Layout) Describe(column int) string {
	if column < len(l.Header) && l.Header[column] != "" {
		return "column " + fault.Quote(l.Header[column])
	}
	return "column " + strconv.Itoa(column+1)
}

// A Grid says where the entries of an adjacency matrix are.
type Grid struct {
	Separator byte
	FirstLine int // of the labels above, or else of the entries
	Size      int

	Above, Beside bool // where there are labels
	Corner        bool // whether the row of labels has a cell above those beside
	Commented     bool // whether that row is a comment
	BlankRows     bool // whether a row of empty cells is a row of the matrix
}

// IsBlank reports whether an entry of a matrix stands for no value.
func IsBlank(entry string) bool {
	switch strings.ToLower(entry) {
	case "", "-", "–", "—", "na", "nan", "n/a", "∞", "false":
		return true
	}
	return false
}

// IsTrue reports whether an entry of a logical matrix stands for an edge.
func IsTrue(entry string) bool { return strings.EqualFold(entry, "true") }
