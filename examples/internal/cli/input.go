package cli

import (
	"errors"
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
)

// Input says how to read a graph. It is plain data, and so can travel to a worker.
type Input struct {
	Format               graphio.Format
	Directed, Undirected bool
	Unweighted           bool
	AllowNegative        bool
	Weight               string
	FromColumn, ToColumn string
	DirectionColumn      string
	ReverseWeight        string
	NoEdge               []string
	Limits               graphio.Limits
}

// Register adds the flags that fill in.
func (in *Input) Register(f *flag.FlagSet) {
	f.Func("input-format", fmt.Sprintf("read the file as `FORMAT`, one of %v (default: detect)", graphio.Formats()), in.setFormat)
	f.BoolVar(&in.Directed, "directed", false, "follow each edge only as written, whatever the file says")
	f.BoolVar(&in.Undirected, "undirected", false, "follow each edge both ways, whatever the file says")
	f.BoolVar(&in.Unweighted, "unweighted", false, "count edges and ignore their weights")
	f.BoolVar(&in.AllowNegative, "allow-negative", false, "accept negative weights; a negative cycle is still an error")
	f.StringVar(&in.Weight, "weight", "", "take weights from `COLUMN`: a name, a position from 1, or an edge attribute")
	f.Func("columns", "take the ends of an edge from the columns `FROM,TO`, by name or position", in.setColumns)
	f.StringVar(&in.DirectionColumn, "direction-column", "", "take the way of each edge from `COLUMN`: yes or 1 as written, no or 0 both ways, -1 backward; none for no guess")
	f.StringVar(&in.ReverseWeight, "reverse-weight", "", "take the weight of the way back from `COLUMN`, where a negative weight is no edge; none for no guess")
	f.Func("no-edge", "take the weight `MARK`, such as -1, NA or \"\", as no edge; may be repeated", in.addNoEdge)
	f.Func("max-vertices", "refuse a file with more than `N` vertices (default 100000000)", Count(&in.Limits.Vertices, 1))
	f.Func("max-edges", "refuse a file with more than `N` edges (default 2000000000)", Count(&in.Limits.Edges, 1))
	f.Func("max-line", "refuse a file with a line longer than `SIZE` (default 64MiB)", Size(&in.Limits.LineBytes))
	f.Func("max-nesting", "refuse a file that is nested deeper than `N` (default 100)", Count(&in.Limits.Nesting, 1))
}

// setFormat also takes the everyday names of an edge list.
func (in *Input) setFormat(text string) error {
	if slices.Contains([]string{"csv", "tsv", "snap"}, strings.ToLower(text)) {
		text = string(graphio.EdgeList)
	}
	return OneOf(&in.Format, graphio.Formats()...)(text)
}

func (in *Input) setColumns(text string) error {
	columns := strings.Split(text, ",")
	if len(columns) != 2 || slices.Contains(columns, "") {
		return errors.New("need two columns with a comma between them")
	}
	in.FromColumn, in.ToColumn = strings.TrimSpace(columns[0]), strings.TrimSpace(columns[1])
	return nil
}

func (in *Input) addNoEdge(mark string) error {
	in.NoEdge = append(in.NoEdge, mark)
	return nil
}

// Check finds the flags that conflict.
func (in *Input) Check() error {
	switch {
	case in.Directed && in.Undirected:
		return Usagef("-directed and -undirected do not combine")
	case (in.Directed || in.Undirected) && in.DirectionColumn != "" && in.DirectionColumn != "none":
		return Usagef("-direction-column does not combine with -directed or -undirected")
	case in.Unweighted && in.Weight != "":
		return Usagef("-unweighted and -weight do not combine")
	}
	return nil
}

// Options returns in as options for the readers of package graphio.
func (in *Input) Options() []graphio.Option {
	opts := []graphio.Option{
		graphio.WithFormat(in.Format),
		graphio.WithLimits(in.Limits),
		graphio.WeightColumn(in.Weight),
		graphio.EndColumns(in.FromColumn, in.ToColumn),
		graphio.DirectionColumn(in.DirectionColumn),
		graphio.ReverseWeightColumn(in.ReverseWeight),
		graphio.NoEdge(in.NoEdge...),
	}
	if in.Directed {
		opts = append(opts, graphio.WithDirection(graph.Directed))
	}
	if in.Undirected {
		opts = append(opts, graphio.WithDirection(graph.Undirected))
	}
	if in.Unweighted {
		opts = append(opts, graphio.Unweighted())
	}
	if in.AllowNegative {
		opts = append(opts, graphio.AllowNegative())
	}
	return opts
}

// remedies turns the option that a graphio.Error names into advice on flags.
var remedies = map[string]string{
	"WithFormat":          "-input-format sets the format",
	"Unweighted":          "-unweighted ignores the weights",
	"WeightColumn":        "see -weight",
	"EndColumns":          "see -columns",
	"DirectionColumn":     "see -direction-column",
	"ReverseWeightColumn": "see -reverse-weight",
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
	if remedy, ok := remedies[fault.Option]; ok {
		advice = append(advice, remedy)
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
