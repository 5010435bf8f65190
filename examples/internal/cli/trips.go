package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/table"
)

// Trips are the rows of a table of origins and destinations.
type Trips struct {
	Pairs   [][2]int
	Columns string // says which were taken
}

// ReadTrips returns the trips in the table of the given name, on a graph of n vertices.
func ReadTrips(name string, data []byte, chosen Columns, in Input, file *graphio.File, n int) (Trips, error) {
	l, head, err := openList(data, in, file, n)
	var trips Trips
	if err == nil {
		l.Form = table.Survey(table.Samples(head), table.Clues{Ends: chosen, IsVertex: l.isVertex})
		trips, err = l.trips(chosen)
	}
	return trips, explainList(name, err)
}

func (l *list) trips(chosen Columns) (Trips, error) {
	from, to, err := l.tripColumns(chosen)
	if err != nil {
		return Trips{}, err
	}
	trips := Trips{Columns: fmt.Sprintf("from %s to %s", l.Describe(from), l.Describe(to))}
	columns := []int{from, to}
	err = l.each(columns, func(names []string) error {
		var trip [2]int
		for end, role := range [2]string{"origin", "destination"} {
			v, ok := l.vertex(names[end])
			switch {
			case ok:
				trip[end] = v
			case names[end] == "":
				return l.lines.Errorf("there is no %s in %s", role, l.Describe(columns[end]))
			default:
				return l.unknown(names[end])
			}
		}
		trips.Pairs = append(trips.Pairs, trip)
		return nil
	})
	fault := new(table.Error)
	switch {
	case trips.Pairs != nil:
	case err == nil && l.Header == nil:
		err = table.ErrorAt(0, "the table is empty")
	case errors.As(err, &fault) && fault.Option == "" && chosen == Columns{}: // it may be a header, or the ends elsewhere
		fault.See(table.OptEndColumns)
	}
	return trips, err
}

// tripColumns takes the user's columns, or those that the header names, or else the
// first two, unless just two others hold the vertices.
func (l *list) tripColumns(chosen Columns) (from, to int, err error) {
	if chosen != (Columns{}) {
		return l.FindEnds(chosen)
	}
	unclear := table.ErrorAt(l.HeaderLine, "the header does not say which two columns hold the ends").See(table.OptEndColumns)
	if pairs := table.EndPairs(l.Header); len(pairs) > 0 {
		// Of several pairs, such as origin_id beside origin_zone, the one with most vertices holds.
		known := func(p table.EndPair) int { return l.known(p.From) + l.known(p.To) }
		best := slices.MaxFunc(pairs, func(a, b table.EndPair) int { return known(a) - known(b) })
		isRival := func(p table.EndPair) bool {
			return p.Rank == best.Rank && p.Stem != best.Stem && known(p) == known(best)
		}
		if known(best) > 0 && slices.ContainsFunc(pairs, isRival) {
			return 0, 0, unclear
		}
		if known(best) > 0 || len(l.vertexColumns()) < 2 {
			return best.From, best.To, nil
		}
	}
	columns := l.vertexColumns()
	named := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !l.holdsNames(column) })
	switch {
	case len(named) == 2:
		return named[0], named[1], nil
	case l.Header != nil && len(columns) == 2:
		return columns[0], columns[1], nil
	case l.Header != nil && len(columns) > 2:
		return 0, 0, unclear
	}
	return 0, 1, nil
}
