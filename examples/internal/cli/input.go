package cli

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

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

// Check finds the flags that conflict.
func (in *Input) Check() error {
	switch {
	case in.Directed && in.Undirected:
		return Usagef("-directed and -undirected do not combine")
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
	"WithFormat":       "-input-format sets the format",
	"Unweighted":       "-unweighted ignores the weights",
	"WeightColumn":     "see -weight",
	"EndColumns":       "see -columns",
	"Limits.Vertices":  "raise it with -max-vertices",
	"Limits.Edges":     "raise it with -max-edges",
	"Limits.LineBytes": "raise it with -max-line",
	"Limits.Nesting":   "raise it with -max-nesting",
}

// ExplainRead rewords an error from reading the named input, so that it points
// to flags rather than to options.
func ExplainRead(name string, err error) error {
	var fault *graphio.Error
	if !errors.As(err, &fault) {
		return err
	}
	remedy := remedies[fault.Option]
	if errors.Is(err, graph.ErrNegativeWeight) {
		remedy += ", and -allow-negative accepts them"
	}
	err = fmt.Errorf("%s: %w", name, &graphio.Error{Line: fault.Line, Cause: fault.Cause})
	if remedy != "" {
		return fmt.Errorf("%w (%s)", err, remedy)
	}
	return err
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
