package guess

import (
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// An endPair is two columns whose names differ only as the two ends of an edge do.
type endPair struct {
	from, to int
	stem     string // what the names share, without a word such as id
}

// endMarks are what tells the name of the first end from that of the second.
var endMarks = [][2]string{
	{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"src", "dest"}, {"start", "end"}, {"tail", "head"},
	{"origin", "destination"}, {"origin", "dest"}, {"orig", "dest"},
	{"1", "2"}, {"a", "b"}, {"u", "v"}, {"i", "j"}, {"f", "t"}, {"o", "d"},
}

var (
	idSuffix = regexp.MustCompile(`(id|name|no|code)?$`)
	// vertexStem is a stem that can only mean a vertex, and placeStem one that is likely to.
	vertexStem = regexp.MustCompile(`^(node|vertex|)$`)
	placeStem  = regexp.MustCompile(`^(n|stop|station|junction|intersection|city|town|place|point|zone|airport|location)$`)
	// measureStem is a stem of two times or two positions.
	measureStem = regexp.MustCompile(`time|date|year|day|hour|cost|^(at|ts|lat|latitude|lon|lng|longitude|pos|km|measure|elev|elevation|level)$`)
)

// endPairs returns the pairs among the names that may hold the ends, from left to right.
func endPairs(names []string) []endPair {
	columns := map[string]int{}
	for i, name := range slices.Backward(names) {
		columns[scan.Simplify(name)] = i
	}
	var pairs []endPair
	for from, name := range names {
		name = scan.Simplify(name)
		for _, marks := range endMarks {
			before, after, ok := cutMark(name, marks[0])
			to, isPaired := columns[before+marks[1]+after]
			if !ok || !isPaired {
				continue
			}
			stem := idSuffix.ReplaceAllString(before+after, "")
			_, hasY := columns[strings.Replace(name, "x", "y", 1)]
			isCoordinate := stem == "y" || stem == "x" && hasY
			// A single letter or digit says little, unless the stem says the rest.
			saysEnough := len(marks[0]) > 1 || name == "u" || stem != "" && (vertexStem.MatchString(stem) || placeStem.MatchString(stem))
			if saysEnough && !isCoordinate && !measureStem.MatchString(stem) {
				pairs = append(pairs, endPair{from, to, stem})
			}
		}
	}
	return pairs
}

// cutMark cuts a name around a mark at its start, at its end or before a word such as id.
func cutMark(name, mark string) (before, after string, ok bool) {
	after, ok = strings.CutPrefix(name, mark)
	if ok {
		return "", after, true
	}
	after = idSuffix.FindString(name)
	before, ok = strings.CutSuffix(strings.TrimSuffix(name, after), mark)
	return before, after, ok
}

// pairFurtherRight returns the named pair that has a better claim to the ends
// than the columns From and To, which have it by their position.
func (g *layoutGuess) pairFurtherRight() (endPair, bool) {
	pairs := slices.DeleteFunc(endPairs(g.Header), func(p endPair) bool {
		return slices.ContainsFunc(slices.Concat(g.sample.column(p.from), g.sample.column(p.to)), hasFraction)
	})
	first, second := g.Header[g.From], g.Header[g.To]
	opensWithPair := isPair(first, second) && !measureStem.MatchString(pairStem(first, second))
	if len(pairs) == 0 || opensWithPair {
		return endPair{}, false
	}
	if i := slices.IndexFunc(pairs, func(p endPair) bool { return min(p.from, p.to) == g.From && max(p.from, p.to) == g.To }); i >= 0 {
		return pairs[i], pairs[i].stem != "" // v,u is no sign that edges lead to the left
	}
	if i := slices.IndexFunc(pairs, func(p endPair) bool { return vertexStem.MatchString(p.stem) }); i >= 0 {
		return pairs[i], true
	}
	// In caller,callee,from_city,to_city the first two share their vertices too.
	byPosition := g.sample.shared(g.From, g.To)
	isID := ascend(g.sample.column(g.From)) && idName.MatchString(first)
	return pairs[0], byPosition == 0 || isID || byPosition < g.sample.shared(pairs[0].from, pairs[0].to)
}

// shared returns how many different values occur in both of two columns.
func (s sample) shared(i, j int) int {
	first, second := s.column(i), s.column(j)
	return distinct(first) + distinct(second) - distinct(slices.Concat(first, second))
}
