package table

import (
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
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

	From, To, Weight int
	// Reverse is the weight of the way back. It is Weight if only Costs differ.
	Reverse int
	// Costs are the two columns, forward and backward, in which a negative number
	// means that there is no edge that way. They need not be the weights.
	Costs [2]int
	// Direction is the column that says which way an edge leads, in the words of Ways.
	Direction int
	Ways      *Ways
	// GroupMark is the point or comma that groups the digits of weights, if any.
	GroupMark string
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
	FirstLine int    // of the labels above, or else of the entries
	Size      int    // the number of columns
	Indent    int    // the number of empty columns before them and their labels
	GroupMark string // as in a Layout

	Above, Beside bool // where there are labels
	Corner        bool // whether the row of labels has a cell above those beside
	Commented     bool // whether that row is a comment
	BlankRows     bool // whether a row of empty cells is a row of the matrix

	// ByPosition means that row i is column i, whatever their labels. Crosstab
	// means that rows and columns may be different vertices, in any number.
	ByPosition, Crosstab bool
}

// IsBlank reports whether an entry of a matrix stands for no value.
func IsBlank(entry string) bool {
	switch strings.ToLower(entry) {
	case "", "-", "–", "—", "na", "nan", "n/a", "∞", "false":
		return true
	}
	return false
}

// StartsCount reports whether a label is the first of rows that are only counted.
func StartsCount(label string) bool { return label == "0" || label == "1" || label == "[1,]" }

// IsRespelled reports whether two labels differ only as R changes those above
// the columns, where it writes New.York and X10.
func IsRespelled(beside, above string) bool {
	if scan.IsNumber(beside) && scan.IsNumber(above) {
		return beside == above
	}
	beside, above = scan.Simplify(beside), scan.Simplify(above)
	return above == beside || above == "x"+beside
}

// IsTrue reports whether an entry of a logical matrix stands for an edge.
func IsTrue(entry string) bool { return strings.EqualFold(entry, "true") }
