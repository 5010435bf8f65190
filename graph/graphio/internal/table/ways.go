package table

import (
	"maps"
	"strconv"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/scan"
)

// A Way is the set of directions in which a row's edge can be followed.
type Way uint8

// The ways. Forward is from the first end to the second.
const (
	Forward Way = 1 << iota
	Backward
	BothWays = Forward | Backward
)

// Ways is a vocabulary in which a column says which way edges lead.
type Ways struct {
	words map[string]Way
	// MayListBoth marks a column that describes the street and not the row, so
	// that a street that goes both ways may have a row for each.
	MayListBoth bool
}

const (
	yes = "1 true t yes y "
	no  = "0 false f no n "
)

// plainWords mean the same in any column about streets.
var plainWords = vocabulary(nil,
	"directed oneway forward forwards ft ab",
	"backward backwards reverse reversed tf ba",
	"undirected mutual both bothways twoway bidirectional b")

// The vocabularies.
var (
	// Directed answers "is it directed?", as in GMNS and Gephi.
	Directed = &Ways{words: vocabulary(nil, yes+"_ directed", "", no+"undirected mutual")}
	// TwoWay answers "does it go both ways?".
	TwoWay = &Ways{words: vocabulary(plainWords, no+"_", "", yes), MayListBoth: true}
	// OneWay is OpenStreetMap's tag, where a street without one goes both ways.
	// osm2pgrouting writes 2 for no.
	OneWay = &Ways{words: vocabulary(plainWords, yes, "-1", no+"_ 2 unknown none null na nan reversible alternating"), MayListBoth: true}
	// Lettered is Geofabrik's: F for from the first end, T for towards it, B for both.
	Lettered = &Ways{words: vocabulary(nil, "f", "t", "b"), MayListBoth: true}
	// Signed is that of AequilibraE and TransCAD.
	Signed = &Ways{words: vocabulary(plainWords, "1 _", "-1", "0")}
)

// vocabulary adds three lists of words to base. In them, _ is the empty cell.
func vocabulary(base map[string]Way, forward, backward, both string) map[string]Way {
	words := map[string]Way{}
	maps.Copy(words, base)
	for way, list := range map[Way]string{Forward: forward, Backward: backward, BothWays: both} {
		for word := range strings.FieldsSeq(list) {
			// The usual spellings are listed too, so that most cells take one lookup.
			for _, spelling := range []string{word, strings.ToUpper(word), strings.ToUpper(word[:1]) + word[1:]} {
				words[strings.TrimPrefix(spelling, "_")] = way
			}
		}
	}
	return words
}

// Of returns the way that a cell stands for, or 0 if it is not in the vocabulary.
func (w *Ways) Of(cell []byte) Way {
	if way, ok := w.words[string(cell)]; ok {
		return way
	}
	if scan.IsNumber(string(cell)) {
		// A data frame writes 1.0 for 1 once a column has a gap.
		number, err := scan.ParseFloat(scan.WithDecimalPoint(cell))
		if err != nil {
			return 0
		}
		return w.words[strconv.FormatFloat(number, 'f', -1, 64)]
	}
	if word := scan.Simplify(string(cell)); word != "" {
		return w.words[word]
	}
	return 0
}
