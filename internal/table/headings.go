package table

import (
	"regexp"
	"slices"
	"strings"
)

// A Meaning is what the heading of a column, or the name of an attribute, says of
// the numbers under it.
type Meaning int

// The meanings. From Length on they are claims to be the weight, each stronger than the last.
const (
	Unknown    Meaning = iota
	Label              // an id, a kind, a place or a point in time, which no one adds up
	Measure            // a quantity that is seldom a length, such as speed
	Length             // travel_time, km, length_m
	BareLength         // length, cost
	Weight
)

var (
	lengthWords = strings.Fields("distance dist length len leng cost weight time traveltime duration impedance")
	unitWords   = strings.Fields("km kms kilometers kilometres meters metres mi miles mileage minutes mins min seconds secs sec hours hrs")
	// measureWords turn the name of a length into that of a limit or a rate.
	measureWords = strings.Fields("max maxspeed limit per speed capacity lanes width height elevation")
	// momentWords turn a time into a point in time.
	momentWords = strings.Fields("start end from to first last departure arrival dep arr created updated date day stamp unix")
	// A heading that ends in one of these is a label, unless it also speaks of a length.
	idWords    = strings.Fields("id ids key type unit code class name zone osmid objectid edgeid linkid suid gid fid eid")
	labelWords = strings.Fields("label layer line route sign kind category group color colour relation relationship interaction geometry geom wkt bridge tunnel selected " +
		"year month day date datetime timestamp ts since start end created updated lat latitude lon lng longitude")
)

// MeaningOf returns what a heading says of its column.
func MeaningOf(heading string) Meaning {
	switch bare, _, _ := strings.Cut(strings.ToLower(heading), ":"); bare { // a type may follow, as in d:float
	case "weight", "weights":
		return Weight
	case "distance", "dist", "length", "cost":
		return BareLength
	case "index", "idx":
		return Label
	case "value", "w", "d":
		return Length
	}
	words := Words(heading)
	if len(words) == 0 {
		return Unknown
	}
	mayBeMoment := slices.Contains(words, "time") && hasAny(words, momentWords)
	hasLength, hasUnit := hasAny(words, lengthWords), hasAny(words, unitWords)
	switch last := words[len(words)-1]; {
	case last == "id", mayBeMoment && len(words) == 2 && last == "time": // start_time, but not time_to
		return Label
	case slices.Contains(idWords, last) && !hasLength && !hasUnit:
		return Label
	case hasAny(words, measureWords) || mayBeMoment || slices.Contains(idWords, last): // such as cost_per_unit
		return Measure
	case hasLength || slices.Contains(unitWords, last):
		return Length
	case hasUnit: // such as km_route
		return Unknown
	case slices.Contains(labelWords, last):
		return Label
	}
	return Unknown
}

func hasAny(words, wanted []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

var (
	// word matches the parts of names such as travel_time, TravelTime and ABTime.
	word = regexp.MustCompile(`\p{Lu}?[\p{Ll}\p{Lo}]+|\p{Lu}+`)
	// acronymEnd is where a word follows capitals.
	acronymEnd = regexp.MustCompile(`(\p{Lu})(\p{Lu}\p{Ll})`)
)

// Words returns the words that a heading starts with, in lower case and without digits.
func Words(heading string) []string {
	const longest = 200
	spaced := acronymEnd.ReplaceAllString(heading[:min(len(heading), longest)], "$1 $2")
	return strings.Fields(strings.ToLower(strings.Join(word.FindAllString(spaced, -1), " ")))
}

// placeHeadings are the usual headings of a lone column of vertices, the surest last.
var placeHeadings = []*regexp.Regexp{
	regexp.MustCompile(`(?i)^\W*(\w+[ _.])?([fg]?id|osmid|name|code)s?\W*$`),
	regexp.MustCompile(`(?i)^\W*(name|label|place|location|site|stop|station|junction|intersection|point|airport|city|town|zone|depot|facility|` +
		`source|origin|from|target|destination|to)s?([ _.]?(id|name)s?)?\W*$`),
	regexp.MustCompile(`(?i)^\W*(\w+[ _.])?(nodes?|vertex|vertices)([ _.]?(id|name)s?)?\W*$`),
}

// PlaceRank says how surely a heading is that of a column of vertices, from 0 up.
func PlaceRank(heading string) int {
	for rank, pattern := range slices.Backward(placeHeadings) {
		if pattern.MatchString(heading) {
			return rank + 1
		}
	}
	return 0
}

// IsUnnamed reports whether a heading is the one that a data frame gives its index.
func IsUnnamed(heading string) bool { return heading == "" || strings.HasPrefix(heading, "Unnamed: ") }
