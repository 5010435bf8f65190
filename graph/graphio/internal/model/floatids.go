package model

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/distenum/distenum/graph/graphio/internal/fault"
	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

var (
	integerID = regexp.MustCompile(`^-?\d+$`)
	// floatID is how pandas and R write a float: 2.0, 1e+05.
	floatID = regexp.MustCompile(`^-?((0|[1-9]\d*)[.,]0+|\d([.,]\d+)?e\+\d+)$`)
)

// WholeID returns a name that is a whole number as an integer, such as 2 for
// 2.0. An integer stays as it is, with any zeros in front.
func WholeID(name string) (id string, ok bool) {
	if !floatID.MatchString(name) {
		return name, integerID.MatchString(name)
	}
	w, err := weight.Parse(scan.WithDecimalPoint([]byte(name)))
	if err != nil || w.Real != 0 {
		return name, false
	}
	return strconv.FormatInt(w.Whole, 10), true
}

// JoinFloatIDs makes one vertex of 2 and 2.0, if all names are whole numbers and
// only some are written as floats. Among other names, 2.0 may be a version.
func (p *Parser) JoinFloatIDs() {
	old, ok := p.Names.(*names.Labelled)
	if !ok {
		return
	}
	var ids, floats []string
	for _, name := range old.Labels {
		id, isWhole := WholeID(name)
		if !isWhole {
			return
		}
		if id != name {
			floats = append(floats, name)
		}
		ids = append(ids, id)
	}
	if len(floats) == 0 || len(floats) == len(ids) {
		return
	}
	p.Names = namesOf(ids)
	p.Edges.Renumber(func(before uint32) int32 {
		v, _ := p.Names.Vertex(ids[before])
		return int32(v)
	})
	p.Note("ids such as %s taken as whole numbers", fault.Quote(floats[0]))
}

// namesOf numbers the distinct ids as an [Interner] would.
func namesOf(ids []string) names.Names {
	numbers, labels := make([]int64, 0, len(ids)), new(names.Labelled)
	for _, id := range ids {
		labels.Intern([]byte(id))
		if number, ok := scan.ParseID([]byte(id)); ok {
			numbers = append(numbers, number)
		}
	}
	if len(numbers) < len(ids) {
		return labels
	}
	slices.Sort(numbers)
	return names.Numbered(slices.Compact(numbers))
}
