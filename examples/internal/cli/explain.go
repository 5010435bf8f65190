package cli

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/table"
)

// remedies turns the option that a graphio.Error names into advice on flags.
var remedies = map[string]string{
	"WithFormat":          "-input-format sets the format",
	"Unweighted":          "-unweighted ignores the weights",
	"WeightColumn":        "see -weight",
	"EndColumns":          "see -columns",
	"DirectionColumn":     "see -direction-column",
	"ReverseWeightColumn": "see -reverse-weight",
	"WithDirection":       "say which with -undirected or -directed",
	"WithEncoding":        "see -encoding",
	"ThroughZones":        "-through-zones allows that",
	"Limits.Vertices":     "raise it with -max-vertices",
	"Limits.Edges":        "raise it with -max-edges",
	"Limits.LineBytes":    "raise it with -max-line",
	"Limits.Nesting":      "raise it with -max-nesting",
}

// ExplainRead rewords an error from reading the named input, so that it points
// to flags rather than to options.
func ExplainRead(name string, err error) error {
	var fault *graphio.Error
	if !errors.As(err, &fault) {
		return err
	}
	var advice []string
	for _, option := range []string{fault.Option, fault.Otherwise} {
		if remedy, ok := remedies[option]; ok {
			advice = append(advice, remedy)
		}
	}
	if errors.Is(err, graph.ErrNegativeWeight) {
		advice = append(advice, "-allow-negative accepts negative weights")
	}
	if fault.Mark != nil {
		advice = append(advice, fmt.Sprintf("if it means no edge, give -no-edge %s", shellWord(*fault.Mark)))
	}
	err = fmt.Errorf("%s: %w", name, &graphio.Error{Line: fault.Line, Cause: fault.Cause})
	if advice != nil {
		return fmt.Errorf("%w (%s)", err, strings.Join(advice, "; "))
	}
	return err
}

// explainList is ExplainRead for a list of trips or places.
func explainList(name string, err error) error {
	fault := new(table.Error)
	if !errors.As(err, &fault) {
		return err
	}
	public := &graphio.Error{Line: fault.Line, Cause: fault.Cause, Option: fault.Option}
	if fault.Option == table.OptEndColumns {
		public.Cause, public.Option = fault.Cause+" (see -pair-columns)", ""
	}
	return ExplainRead(name, public)
}

var plainWord = regexp.MustCompile(`^[\w./+-]+$`)

// shellWord quotes text so that it can be pasted into a shell.
func shellWord(text string) string {
	switch {
	case plainWord.MatchString(text):
		return text
	case text == "" || strings.ContainsFunc(text, func(r rune) bool { return r == '\'' || !unicode.IsPrint(r) }):
		return strconv.Quote(text)
	}
	return "'" + text + "'"
}

// Describe says in one line what was read and what was assumed.
func Describe[W graph.Weight](name string, file *graphio.File, g *graph.Graph[W]) string {
	weights := "weighted"
	if !g.Weighted() {
		weights = "unweighted"
		for edge := range g.Edges() {
			if edge.Weight != 1 {
				weights = fmt.Sprint("every weight ", edge.Weight)
			}
			break
		}
	}
	line := fmt.Sprintf("%s: %s, %d vertices, %d edges, %v, %s",
		name, file.Format, g.NumVertices(), g.NumEdges(), g.Direction(), weights)
	if len(file.Notes) > 0 {
		line += " (" + strings.Join(file.Notes, "; ") + ")"
	}
	return line
}
