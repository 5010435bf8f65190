package cli

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/table"
)

// Input says how to read a graph. It is plain data, and so can travel to a worker.
type Input struct {
	Format               graphio.Format
	Directed, Undirected bool
	Unweighted           bool
	AllowNegative        bool
	Weight               string
	Columns              Columns
	Encoding             table.Encoding
	ThroughZones         bool
	DirectionColumn      string
	ReverseWeight        string
	NoEdge               []string
	Limits               graphio.Limits
}

// Register adds the flags that fill in.
func (in *Input) Register(f *flag.FlagSet) {
	f.Func("input-format", fmt.Sprintf("read the file as `FORMAT`, one of %v (default: detect)", graphio.Formats()), in.setFormat)
	f.Func("encoding", "read all files in the code page `NAME`, such as windows-1252 or gbk (default UTF-8)", in.setEncoding)
	f.BoolVar(&in.ThroughZones, "through-zones", false, "let paths pass through the zones of a TNTP network that bars this")
	f.BoolVar(&in.Directed, "directed", false, "follow each edge only as written, whatever the file says")
	f.BoolVar(&in.Undirected, "undirected", false, "follow each edge both ways, whatever the file says")
	f.BoolVar(&in.Unweighted, "unweighted", false, "count edges and ignore their weights")
	f.BoolVar(&in.AllowNegative, "allow-negative", false, "accept negative weights; a negative cycle is still an error")
	f.StringVar(&in.Weight, "weight", "", "take weights from `COLUMN`: a name, a position from 1, or an edge attribute")
	f.Func("columns", "take the ends of an edge from the columns `FROM,TO`, by name or position", in.Columns.Set)
	f.StringVar(&in.DirectionColumn, "direction-column", "", "take the way of each edge from `COLUMN`: yes or 1 as written, no or 0 both ways, -1 backward, or one of a pair such as car_forward; none if there is none")
	f.StringVar(&in.ReverseWeight, "reverse-weight", "", "take the weight of the way back from `COLUMN`, where a negative weight is no edge; none if there is none")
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

func (in *Input) setEncoding(name string) error {
	in.Encoding = table.Encoding(name)
	_, err := in.Encoding.Decoder()
	return err
}

// Columns names the columns of two ends, each by its heading or by its position
// from 1. The zero value leaves them to the reader.
type Columns [2]string

// Set parses columns in the form FROM,TO.
func (c *Columns) Set(text string) error {
	from, to, _ := strings.Cut(text, ",")
	*c = Columns{strings.TrimSpace(from), strings.TrimSpace(to)}
	if c[0] == "" || c[1] == "" || strings.Contains(to, ",") {
		return errors.New("need two columns with a comma between them")
	}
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
		graphio.EndColumns(in.Columns[0], in.Columns[1]),
		graphio.WithEncoding(string(in.Encoding)),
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
	if in.ThroughZones {
		opts = append(opts, graphio.ThroughZones())
	}
	if in.AllowNegative {
		opts = append(opts, graphio.AllowNegative())
	}
	return opts
}
