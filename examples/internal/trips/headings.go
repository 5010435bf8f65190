package trips

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The words that head the two ends, alone or as part of a heading such as from_node.
var (
	originWords      = strings.Fields("from origin orig source src start begin departure pickup home tail o u a node1 id1 vertex1")
	destinationWords = strings.Fields("to destination dest dst target end finish arrival dropoff work head d v b node2 id2 vertex2")
)

// word matches a run of capitals, or a word with its digits, in any usual style:
// from_node, From Node, fromNodeID.
var word = regexp.MustCompile(`\p{Lu}{2,}\d*|\p{Lu}?\p{Ll}+\d*|\p{Lu}\d*`)

func wordsOf(heading string) []string {
	return strings.Fields(strings.ToLower(strings.Join(word.FindAllString(heading, -1), " ")))
}

// columnsHeaded returns the columns of header that the user has chosen, or without
// a choice those whose heading starts or ends with one of roleWords.
func columnsHeaded(header row, choice string, roleWords []string) (columns []int) {
	if position, ok := positionOf(choice); ok {
		return []int{position}
	}
	for column, heading := range header.cells {
		if choice == "" && hasRole(heading, roleWords) || choice != "" && strings.EqualFold(strings.TrimSpace(heading), choice) {
			columns = append(columns, column)
		}
	}
	return columns
}

func hasRole(heading string, roleWords []string) bool {
	words := wordsOf(heading)
	return len(words) > 0 && (slices.Contains(roleWords, words[0]) || slices.Contains(roleWords, words[len(words)-1]))
}

// namesBothEnds reports whether r has a heading for an origin and one for a destination.
func namesBothEnds(r row) bool {
	return len(columnsHeaded(r, "", originWords)) > 0 && len(columnsHeaded(r, "", destinationWords)) > 0
}

// plainness ranks a heading that has a role: from, then from_id, then from_zone.
func plainness(heading string) int {
	words := wordsOf(heading)
	switch {
	case len(words) == 1:
		return 2
	case slices.ContainsFunc(words, func(w string) bool { return w == "id" || w == "node" || w == "vertex" }):
		return 1
	}
	return 0
}

// positionOf turns a position from 1 into an index, if column is one.
func positionOf(column string) (index int, ok bool) {
	position, err := strconv.Atoi(column)
	return position - 1, err == nil && position > 0
}
