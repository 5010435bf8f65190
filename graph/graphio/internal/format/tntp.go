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
		if isFirst && r.readMetadata(table.Trim(r.Text)) {
			continue
		}
		for _, mark := range []byte(";~") {
			if end := bytes.IndexByte(r.Text, mark); end >= 0 {
				r.Text = r.Text[:end]
			}
		}
		if words := r.Words(); len(words) > 0 {
			return words
		}
	}
	return nil
}

// readMetadata reports whether the line is a tag or a comment.
func (r *tntpReader) readMetadata(line []byte) bool {
	line, comment, _ := bytes.Cut(line, []byte("~"))
	if len(line) == 0 {
		r.readHeader(string(comment))
		return true
	}
	tag, value, _ := bytes.Cut(line, []byte(">"))
	value = table.Trim(value)
	switch strings.ToUpper(string(tag)) {
	case "<NUMBER OF NODES":
		r.n = r.VertexCount(value)
	case "<NUMBER OF LINKS":
		r.m = r.EdgeCount(value)
	case "<FIRST THRU NODE":
		if first, ok := table.ParseDigits(value); ok && first > 1 && !r.ThroughZones {
			r.Failf("FIRST THRU NODE bars paths through the zones below %d, and distances here would pass through them", first).See(table.OptThroughZones)
		}
	}
	return line[0] == '<'
}

// These match the name of a column. Without tabs, only known names have several words.
var (
	tabbedName = regexp.MustCompile(`[^\s;]([^\t;]*[^\s;])?`)
	spacedName = regexp.MustCompile(`(?i)(\w+ node\b|free flow time|speed limit|link type|[^\s;]+)( \([^)]*\))?`)
)

// readHeader takes a comment for the header if it names the length.
func (r *tntpReader) readHeader(comment string) {
	const mostColumns = 1000
	name := spacedName
	if strings.Contains(strings.TrimSpace(comment), "\t") {
		name = tabbedName
	}
	columns := name.FindAllString(comment, mostColumns)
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
