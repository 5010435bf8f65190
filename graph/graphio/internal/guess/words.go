package guess

import (
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// The names of columns, in the form that scan.Simplify gives them.
var (
	fromName = endName("source|from|src|origin|orig|start|tail|sender")
	toName   = endName("target|to|dst|dest|destination|tgt|trg|end|head|receiver|recipient")
	// indexName is a column that only counts rows.
	indexName = regexp.MustCompile(`^(|unnamed0|index|id|edgeid|row)$`)
	// likelyIndexName is such a column if its cells bear that out. R reads a
	// column without a name as X or ...1.
	likelyIndexName = regexp.MustCompile(`^(x\d?|1|unnamed\d+|index|level0|idx|n|no|nr|num|number|edge|link|line|[efg]id|objectid|linkid|row(id|n|no|num|number|names?))$`)
	// notWeightName is a column of numbers that are no lengths.
	notWeightName = regexp.MustCompile(`^(.*id|id[12ab]|key|index|type|label|layer|line|route|sign|year|month|day|date.*|.*timestamp|ts|unixts)$`)
)

// idName is a column of ids for sure, whatever else its name says.
var idName = regexp.MustCompile(`(?i)(^|[ _.-])ids?([ _.-]?[12ab])?$`)

// The words of a name that say what its column measures.
var (
	lengthWords = strings.Fields("distance dist length len leng cost weight time traveltime duration impedance")
	unitWords   = strings.Fields("km kms kilometers kilometres meters metres mi miles mileage minutes mins min seconds secs sec hours hrs")
	timeWords   = strings.Fields("time t when epoch unix")
	// otherMeasures turn such a name into that of a limit, a rate or a point in time.
	otherMeasures = strings.Fields("id max limit per speed width height elevation start end from to first last " +
		"departure arrival dep arr created updated date day stamp unix zone type unit")
)

// isLengthName reports whether a name speaks of a length, as travel_time, km and d do.
func isLengthName(name string) bool {
	words := wordsOf(name)
	if len(words) == 0 || idName.MatchString(name) {
		return false
	}
	name, _, _ = strings.Cut(name, ":") // before a type, as in d:float
	return weight.Rank(name) >= 0 || strings.EqualFold(name, "d") || containsAny(words, lengthWords) ||
		slices.Contains(unitWords, words[len(words)-1]) || slices.Contains(unitWords, scan.Simplify(name))
}

// word matches the parts of names such as travel_time, TravelTime and ABTime.
var word = regexp.MustCompile(`\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+|\d+`)

// acronymEnd is where a word follows capitals.
var acronymEnd = regexp.MustCompile(`(\p{Lu})(\p{Lu}\p{Ll})`)

// wordsOf returns the words of a name in lower case.
func wordsOf(name string) []string {
	words := word.FindAllString(acronymEnd.ReplaceAllString(name, "$1 $2"), -1)
	for i := range words {
		words[i] = strings.ToLower(words[i])
	}
	return words
}

func containsAny(words, wanted []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

func endName(words string) *regexp.Regexp {
	return regexp.MustCompile(`^(node|vertex|id)?(` + words + `)(node|vertex)?(id|name)?$`)
}

func matches(pattern *regexp.Regexp, name string) bool {
	return pattern.MatchString(scan.Simplify(name))
}

// namedEnds returns the columns whose names say that they hold the ends.
func namedEnds(names []string) (from, to int, ok bool) {
	// In "start,end,source,target" the first two are times.
	for _, pair := range [][2]string{{"source", "target"}, {"from", "to"}} {
		from, to = indexFold(names, pair[0]), indexFold(names, pair[1])
		if from >= 0 && to >= 0 {
			return from, to, true
		}
	}
	from, to = indexMatch(names, fromName), indexMatch(names, toName)
	return from, to, from >= 0 && to >= 0
}

// namesOneEnd reports whether a header has a source or a target but not both.
func namesOneEnd(names []string) bool {
	_, _, both := namedEnds(names)
	return !both && slices.ContainsFunc([]string{"source", "target", "from", "to"}, func(end string) bool { return indexFold(names, end) >= 0 })
}

func indexFold(names []string, name string) int {
	return slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

func indexMatch(names []string, pattern *regexp.Regexp) int {
	return slices.IndexFunc(names, func(n string) bool { return matches(pattern, n) })
}

var pairedNames = regexp.MustCompile(`^(?:(\pL+)[1a] (\pL+)[2b]|(\pL+)0 (\pL+)1|(\pL+)1(?:id|name) (\pL+)2(?:id|name))$`)

// pairStem returns what names such as node1 and node2, or gene_a and gene_b,
// have in common. It is empty for other names.
func pairStem(first, second string) string {
	stems := pairedNames.FindStringSubmatch(scan.Simplify(first) + " " + scan.Simplify(second))
	for i := 1; i < len(stems); i += 2 {
		if stems[i] != "" && stems[i] == stems[i+1] {
			return stems[i]
		}
	}
	return ""
}

// isPair also knows the letters by which textbooks call the ends of an edge.
func isPair(first, second string) bool {
	return pairStem(first, second) != "" || slices.Contains([]string{"u v", "i j", "a b", "s t"}, strings.ToLower(first+" "+second))
}
