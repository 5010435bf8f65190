package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// An EndPair is two columns whose headings differ only as the two ends of an edge do.
type EndPair struct {
	From, To int
	Stem     string // what the headings share, without a word such as id
	Rank     EndRank
}

// An EndRank says how surely two headings name the ends.
type EndRank int

// The ranks, the surest first.
const (
	SourceAndTarget EndRank = iota // just those words, or from and to
	PlainEnds                      // origin_id and dest_id
	VertexEnds                     // node1 and node2, or u and v
	PlaceEnds                      // from_city and to_city, which may also describe the ends
	NumberedEnds                   // gene1 and gene2, or a and b
)

// endMarks are what tells the heading of the first end from that of the second.
// Within an entry, any first mark goes with any second.
var endMarks = []struct {
	marks [2][]string
	rank  EndRank // of the marks alone
}{
	{marks("source from src origin orig start tail sender", "target to dst dest destination tgt trg end head receiver recipient"), PlainEnds},
	{marks("origem origen origine von quelle départ 起点 откуда", "destino destinazione nach ziel arrivée 终点 куда"), PlainEnds},
	{marks("begin departure pickup home", "end finish arrival dropoff work"), PlaceEnds},
	{marks("row", "col column"), PlaceEnds},
	{marks("u", "v"), VertexEnds},
	{marks("1", "2"), NumberedEnds},
	{marks("0", "1"), NumberedEnds},
	{marks("a", "b"), NumberedEnds},
	{marks("i", "j"), NumberedEnds},
	{marks("f s", "t"), NumberedEnds},
	{marks("o", "d"), NumberedEnds},
}

func marks(from, to string) [2][]string { return [2][]string{strings.Fields(from), strings.Fields(to)} }

var (
	// fillers say nothing about what kind of thing an end is.
	fillers = strings.NewReplacer("node", "", "vertex", "", "name", "", "code", "", "id", "")
	// measureStem is the stem of two times or two positions.
	measureStem = regexp.MustCompile(`time|date|year|day|hour|cost|^(at|ts|lat|latitude|lon|lng|longitude|pos|km|measure|elev|elevation|level|y)$`)
)

// EndPairs returns the pairs of headings that may be those of the ends: the surest
// first, and equal ones from left to right. It takes time linear in the header.
func EndPairs(header []string) []EndPair {
	var pairs []EndPair
	names := make([]string, len(header))
	for column, heading := range header {
		names[column] = fillers.Replace(Simplify(heading))
	}
	for _, kind := range endMarks {
		seconds := map[string][]int{} // the columns with a second mark, by their stems
		for column, name := range names {
			for _, stem := range stemsOf(name, kind.marks[1]) {
				seconds[stem] = append(seconds[stem], column)
			}
		}
		for from, name := range names {
			for _, stem := range stemsOf(name, kind.marks[0]) {
				for _, to := range seconds[stem][:min(len(seconds[stem]), 3)] { // so that few pairs come of any header
					pairs = append(pairs, rankPair(header, EndPair{from, to, stem, kind.rank}))
				}
			}
		}
	}
	hasY := slices.ContainsFunc(pairs, func(p EndPair) bool { return p.Stem == "y" })
	pairs = slices.DeleteFunc(pairs, func(p EndPair) bool {
		return p.From == p.To || measureStem.MatchString(p.Stem) || p.Stem == "x" && hasY || HasDigit(p.Stem) || IsNumber(header[p.From])
	})
	slices.SortStableFunc(pairs, func(a, b EndPair) int { return cmp.Or(int(a.Rank-b.Rank), max(a.From, a.To)-max(b.From, b.To)) })
	return pairs
}

// stemsOf returns what is left of a name without any mark that it starts or ends with.
func stemsOf(name string, marks []string) (stems []string) {
	for _, mark := range marks {
		if stem, ok := strings.CutPrefix(name, mark); ok {
			stems = append(stems, stem)
		} else if stem, ok := strings.CutSuffix(name, mark); ok {
			stems = append(stems, stem)
		}
	}
	return stems
}

// rankPair corrects the rank that the marks alone would have.
func rankPair(header []string, p EndPair) EndPair {
	from, to := strings.ToLower(header[p.From]), strings.ToLower(header[p.To])
	switch {
	case from == "source" && to == "target" || from == "from" && to == "to":
		p.Rank = SourceAndTarget
	case p.Stem == "" && p.Rank == NumberedEnds && len(from) > 1:
		p.Rank = VertexEnds
	case p.Stem != "" && (p.Rank <= PlainEnds || p.Stem == "n" || PlaceRank(p.Stem) > 0):
		p.Rank = PlaceEnds
	case p.Stem != "" && p.Rank == VertexEnds:
		p.Rank = NumberedEnds
	}
	return p
}

// plainEnds returns a pair of headings that hardly any two vertices have as names.
func plainEnds(header []string) (EndPair, bool) {
	pairs := EndPairs(header)
	if len(pairs) == 0 || pairs[0].Rank > PlainEnds {
		return EndPair{}, false
	}
	return pairs[0], true
}
