package format

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

var tntpSignature = regexp.MustCompile(`^(\s*~.*\n)*\s*<(?i:NUMBER OF (ZONES|NODES|LINKS)|FIRST THRU NODE|ORIGINAL HEADER|END OF METADATA)>`)

// tntpColumns are those of a file that does not name its own.
var tntpColumns = strings.Fields("init_node term_node capacity length free_flow_time b power speed toll link_type")

type tntpReader struct {
	*model.Parser
	n, m    int // -1 until declared
	columns []string
	nodes   model.Interner
	stray   error // about the first node outside 1 to n
}

// readTNTP reads the network files of the Transportation Networks collection.
func readTNTP(p *model.Parser) error {
	r := tntpReader{Parser: p, n: -1, m: -1, columns: tntpColumns, nodes: model.NewInterner(&p.Edges)}
	link := r.nextLink(true)
	if min(r.n, r.m) < 0 {
		return r.Errorf("a TNTP network must state <NUMBER OF NODES> and <NUMBER OF LINKS>: of a set of files, read the one named _net")
	}
	for weightAt := r.weightColumn(); link != nil; link = r.nextLink(false) {
		switch {
		case len(link) < 2:
			return p.Malformed("FROM TO CAPACITY LENGTH … ;")
		case len(link) <= weightAt && !p.Unweighted:
			return p.Errorf("column %d has no weight", weightAt+1).See(table.OptUnweighted)
		}
		from, to := r.ends(link)
		p.Check(p.AddEdge(from, to, p.WeightAt(link, weightAt)))
	}
	return cmp.Or(p.Err, r.nameNodes(), p.CheckEdgeCount(r.m))
}

// nextLink returns the words of the next link, or nil at the end. Tags and the
// header count only above the first.
func (r *tntpReader) nextLink(isFirst bool) [][]byte {
	for r.NextLine() {
		text, comment, _ := bytes.Cut(r.Text, []byte("~"))
		text = table.Trim(text)
		switch {
		case isFirst && len(text) == 0:
			r.readHeader(string(comment))
		case isFirst && text[0] == '<':
			tag, value, _ := bytes.Cut(text[1:], []byte(">"))
			r.readTag(strings.ToUpper(string(tag)), table.Trim(value))
		default:
			r.Text, _, _ = bytes.Cut(text, []byte(";"))
			if words := r.Words(); len(words) > 0 {
				return words
			}
		}
	}
	return nil
}

func (r *tntpReader) readTag(tag string, value []byte) {
	switch tag {
	case "NUMBER OF NODES":
		r.n = r.VertexCount(value)
	case "NUMBER OF LINKS":
		r.m = r.EdgeCount(value)
	case "FIRST THRU NODE":
		if first, ok := table.ParseDigits(value); ok && first > 1 && !r.ThroughZones {
			r.Failf("FIRST THRU NODE bars paths through the zones below %d, and distances here would pass through them", first).See(table.OptThroughZones)
		}
	}
}

// spacedName matches the names of columns that are written in several words.
var spacedName = regexp.MustCompile(`(?i)\w+ node\b|free flow time|speed limit|link type|\S+ \([^)]*\)`)

// readHeader takes a comment for the header if it names the length.
func (r *tntpReader) readHeader(comment string) {
	separators := "\t;"
	if !strings.Contains(strings.TrimSpace(comment), "\t") {
		separators += " "
		comment = spacedName.ReplaceAllStringFunc(comment, func(name string) string { return strings.ReplaceAll(name, " ", "_") })
	}
	var columns []string
	for name := range strings.FieldsFuncSeq(comment, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
		name = strings.TrimSpace(name)
		if name != "" {
			columns = append(columns, name)
		}
	}
	if tntpColumn(columns, "length") >= 2 && tntpFirstColumn.MatchString(columns[0]) {
		r.columns = columns
	}
}

var tntpFirstColumn = regexp.MustCompile(`^(?i:init|tail|from|a_?node|a$)`)

// tntpColumn finds a column whatever its spacing, letter case and unit.
func tntpColumn(columns []string, name string) int {
	plain := func(name string) string {
		name, _, _ = strings.Cut(name, "(")
		return table.Simplify(name)
	}
	return slices.IndexFunc(columns, func(column string) bool { return plain(column) == plain(name) })
}

// weightColumn counts from 0.
func (r *tntpReader) weightColumn() int {
	name := cmp.Or(r.WeightColumn, "length")
	at := tntpColumn(r.columns, name)
	if position, err := strconv.Atoi(name); err == nil {
		at = position - 1
	}
	switch {
	case at < 2 || at >= len(r.columns):
		r.Check(table.ErrorAt(0, "there is no weight column %s among %.40q", table.Quote(name), r.columns[2:min(len(r.columns), 20)]).See(table.OptWeightColumn))
		return 0
	case !r.Unweighted:
		r.Note("weights from column %s", table.Quote(r.columns[at]))
	}
	return at
}
