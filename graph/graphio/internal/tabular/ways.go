package tabular

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// A way is the set of directions in which a row's edge can be followed.
type way uint8

const (
	forward way = 1 << iota // from the first end to the second
	backward
	bothWays = forward | backward
)

// An answer is what a cell says about the way. What that means may depend on the
// heading and on the other cells: F is "false", unless there is a B for "both".
type answer uint8

const (
	otherWord answer = iota // which a lookup of any unknown word gives
	otherNumber
	bearing // where an edge points, which says nothing of the way back
	blank
	yes
	no
	minusOne
	letterF
	letterT
	letterB
	saysForward
	saysBackward
	saysBoth
	answers // their number
)

var answerWords = map[string]answer{"": blank}

func init() {
	for a, words := range [answers]string{
		yes:          "1 true yes y j ja oui si sí sì sim tak kyllä evet да 是 wahr waar vrai verdadero истина",
		no:           "0 2 false no n nein nee nej nei non não nao nie ei hayır нет 否 falsch onwaar faux falso ложь unknown none null na nan reversible alternating", // osm2pgrouting writes 2
		minusOne:     "-1",
		bearing:      "s e w ne nw se sw nb sb eb wb north south east west northbound southbound eastbound westbound inbound outbound up down left right",
		letterF:      "f",
		letterT:      "t",
		letterB:      "b",
		saysForward:  "directed oneway unidirectional forward forwards ft ab ->",
		saysBackward: "backward backwards reverse reversed tf ba <-",
		saysBoth:     "undirected mutual both bothways twoway bidirectional <-> beide doublesens",
	} {
		for word := range strings.FieldsSeq(words) {
			answerWords[word] = answer(a)
		}
	}
}

func answerOf(cell string) answer {
	if table.IsNumber(cell) {
		return cmp.Or(answerWords[table.PlainID(cell)], otherNumber) // a data frame writes 1.0 once a column has a gap
	}
	return answerWords[cmp.Or(table.Simplify(cell), cell)]
}

// A directionKind is a kind of column that says which way edges lead.
type directionKind struct {
	heading    *regexp.Regexp
	yes, blank way
	// isSure marks a heading that can mean nothing else. Under any other, the
	// cells must bear it out.
	isSure bool
	// mayListBoth marks a column that describes the street and not the row, so
	// that a street that goes both ways may have a row for each.
	mayListBoth bool
}

var (
	oneWayKind = directionKind{regexp.MustCompile(`^(is)?oneway(flag)?$`), forward, bothWays, true, true}
	// typeKind is Gephi's column, though other tools use the name freely.
	typeKind = directionKind{regexp.MustCompile(`^type$`), forward, forward, false, false}
	// directionKinds is in order of preference.
	directionKinds = []directionKind{
		{regexp.MustCompile(`^(is)?directed$`), forward, forward, true, false},
		oneWayKind,
		{regexp.MustCompile(`^(is)?(twoway|bothways|bidir|bidirectional|undirected|symmetric|reciprocal)(flag)?$`), bothWays, forward, true, true},
		{regexp.MustCompile(`^(\w*direction|(link|travel)?dir(flag|travel)?|\w*oneway\w*)$`), forward, forward, false, false},
		typeKind,
	}
	// linkColumn is one that only the link tables of transport models have.
	linkColumn = regexp.MustCompile(`^(linkid|anode(id)?)$`)
)

// ways returns what each answer means, unless other cells say otherwise. It has 0 for those that mean nothing.
func (k directionKind) ways() [answers]way {
	return [answers]way{
		blank: k.blank, yes: k.yes, no: k.yes ^ backward, letterT: k.yes, letterF: k.yes ^ backward,
		minusOne: backward, letterB: bothWays, saysForward: forward, saysBackward: backward, saysBoth: bothWays,
	}
}

// kindOf returns the kind of a heading, and whether it speaks of directions at all.
func kindOf(heading string) (directionKind, bool) {
	name := table.Simplify(heading)
	for _, kind := range directionKinds {
		if kind.heading.MatchString(name) {
			return kind, true
		}
	}
	return oneWayKind, false
}

func (l *layout) headed(pattern *regexp.Regexp) int {
	return slices.IndexFunc(l.Header, func(heading string) bool { return pattern.MatchString(table.Simplify(heading)) })
}

// listsEveryArc knows the tables of OSMnx, which have a row for each way of a street.
func (l *layout) listsEveryArc() bool {
	return table.IndexFold(l.Header, "osmid") >= 0 && table.IndexFold(l.Header, "key") >= 0
}

// findDirection takes the caller's column, or else the best whose heading speaks of directions.
func (l *layout) findDirection() (err error) {
	// Even in an undirected graph, the column says which of two weights are real.
	isOverridden := l.cfg.IsDirected() || l.cfg.Direction != nil && len(l.partners) == 0
	switch {
	case model.IsChosen(l.cfg.DirectionColumn):
		return l.takeChosenDirection()
	case l.cfg.DirectionColumn != "" || isOverridden:
		return nil
	}
	kinds := directionKinds
	if slices.ContainsFunc(l.Column(l.headed(typeKind.heading)), func(cell string) bool { return strings.EqualFold(cell, "undirected") }) || l.listsEveryArc() {
		kinds = []directionKind{typeKind}
	}
	for _, kind := range kinds {
		if column := l.headed(kind.heading); column != none && !l.isTaken(column) {
			l.direction, l.kind = column, kind
			l.kind.isSure = kind.isSure || kind != typeKind && l.headed(linkColumn) != none && !slices.ContainsFunc(l.Column(column), isOtherWord)
			return nil
		}
	}
	return nil
}

func isOtherWord(cell string) bool { return answerOf(cell) == otherWord || answerOf(cell) == bearing }

func (l *layout) mayDirect(line, column int) error {
	return table.ErrorAt(line, "%s may say which way each edge leads: give it, or none", l.Describe(column)).See(table.OptDirectionColumn)
}

func (l *layout) takeChosenDirection() error {
	column, err := l.choose(l.cfg.DirectionColumn, table.OptDirectionColumn)
	if err != nil {
		return err
	}
	for there, back := range l.partners {
		if column == there || column == back {
			l.takeGates(there)
			return nil
		}
	}
	l.direction = column
	l.kind, _ = kindOf(l.Heading(column))
	l.kind.isSure = true
	return nil
}

// A sighting is the first cell that gave an answer. Its line is 0 if none has.
type sighting struct {
	line int
	cell string
}

// settleWays returns what each answer means, now that all cells have been seen.
// It returns nil if the column turns out to be about something else.
func (l *layout) settleWays(seen *[answers]sighting) (*[answers]way, error) {
	has := func(a answer) bool { return seen[a].line > 0 }
	ways := l.kind.ways()
	if has(letterB) && (has(letterF) || has(letterT)) { // Geofabrik's from, towards and both
		ways[letterF], ways[letterT], ways[yes], ways[no] = forward, backward, 0, 0
	}
	if l.gates[0] != none { // which say all that an odd word leaves open
		ways[otherWord], ways[otherNumber] = bothWays, bothWays
	}
	isBorneOut := has(saysBoth) || has(letterB) || has(no) && has(minusOne)
	if !l.kind.isSure && !isBorneOut && (has(bearing) || l.kind == typeKind && has(otherWord)) {
		return nil, nil
	}
	for a, first := range seen {
		switch {
		case first.line == 0:
		case !l.kind.isSure && !isBorneOut && ways[a] != forward:
			return nil, l.mayDirect(first.line, l.direction)
		case ways[a] == 0:
			return nil, table.ErrorAt(first.line, "%s in %s does not say which way the edge leads: mend it, or give none for the column",
				table.Quote(first.cell), l.Describe(l.direction)).See(table.OptDirectionColumn)
		}
	}
	if !l.kind.isSure && !isBorneOut && (l.twoArcs || !has(saysForward)) {
		return nil, nil
	}
	return &ways, nil
}
