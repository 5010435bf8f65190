package model

import (
	"slices"

	"github.com/distenum/distenum/internal/table"
)

// JoinFloatIDs makes one vertex of 2 and 2.0, if all names are whole numbers and
// only some are written as floats. Among other names, 2.0 may be a version.
func (p *Parser) JoinFloatIDs() {
	old, ok := p.Names.(*Labelled)
	if !ok {
		return
	}
	var ids, floats []string
	for _, name := range old.Labels {
		if !table.IsID(name) {
			return
		}
		id := table.PlainID(name)
		if id != name {
			floats = append(floats, name)
		}
		ids = append(ids, id)
	}
	if len(floats) == 0 || len(floats) == len(ids) {
		return
	}
	p.Rename(namesOf(ids), func(v int) string { return ids[v] })
	p.Note("ids such as %s taken as whole numbers", table.Quote(floats[0]))
}

// namesOf numbers the distinct ids as an [Interner] would.
func namesOf(ids []string) Names {
	numbers, labels := make([]int64, 0, len(ids)), new(Labelled)
	for _, id := range ids {
		labels.Intern([]byte(id))
		if number, ok := table.ParseID([]byte(id)); ok {
			numbers = append(numbers, number)
		}
	}
	if len(numbers) < len(ids) {
		return labels
	}
	slices.Sort(numbers)
	return Numbered(slices.Compact(numbers))
}
