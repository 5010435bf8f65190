package graphio

import (
	"fmt"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// An Option changes how [Read] and [ReadFile] read. Of two options of the same
// kind, the later one holds, except for [NoEdge].
type Option func(*config)

type config struct {
	model.Config
	format   Format
	progress *func(bytes int64) // a pointer keeps config comparable, as it was released
}

// WithFormat reads the input as format, whatever its name and content suggest.
// The empty Format leaves detection on.
func WithFormat(format Format) Option {
	return func(c *config) { c.format = format }
}

// WithEncoding names the code page of the input, such as "windows-1252" or "gbk",
// by any label that a web page may use. Without it the input is UTF-8, or what
// XML declares. A byte-order mark overrules both.
func WithEncoding(name string) Option {
	return func(c *config) { c.Encoding = table.Encoding(name) }
}

// ThroughZones reads a TNTP network whose FIRST THRU NODE bars paths through its
// zones, and lets them pass.
func ThroughZones() Option {
	return func(c *config) { c.ThroughZones = true }
}

// WithDirection overrides the direction that the file states or its format
// implies. Under [graph.Directed] each edge leads from its first vertex to its
// second; METIS files and symmetric matrices hold both directions, and keep them.
// An edge list then ignores a column of directions, and under Directed one of
// reverse weights that [ReverseWeightColumn] does not name.
func WithDirection(direction graph.Direction) Option {
	return func(c *config) { c.Direction = &direction }
}

// Unweighted gives every edge weight 1, whatever the file says. A weight of
// infinity still means that there is no edge.
func Unweighted() Option {
	return func(c *config) { c.Unweighted = true }
}

// AllowNegative accepts negative weights, at the cost that
// [graph.Builder.AllowNegative] states. A negative cycle, a negative loop or an
// undirected negative edge is then an [*Error] that lists the cycle by the file's
// names, and in which [errors.As] finds a [*graph.NegativeCycleError].
func AllowNegative() Option {
	return func(c *config) { c.AllowNegative = true }
}

// FloatWeights sets [File.Float] even if all weights are whole, for programs
// that want one weight type for every file.
func FloatWeights() Option {
	return func(c *config) { c.FloatWeights = true }
}

// WeightColumn says where the weights are. In an edge list or TNTP, column is a
// name from the header, in any letter case, or a position counted from 1. In
// KONECT it is a position, and in GML, GraphML, GEXF, DOT and JSON the name of an
// edge attribute. The other formats leave no choice and refuse the option.
func WeightColumn(column string) Option {
	return func(c *config) { c.WeightColumn = column }
}

// EndColumns says which columns of an edge list hold the two ends of an edge,
// by name or by position counted from 1. Names also mark their row as the
// header. The other formats refuse the option.
func EndColumns(from, to string) Option {
	return func(c *config) { c.EndColumns = [2]string{from, to} }
}

// WithProgress calls report after each read from the input, with the number of
// bytes taken so far. They are counted before decompression, and so can be set
// against the size of the file. The calls come from the goroutine that called
// [Read] or [ReadFile], and end before the graph is built.
func WithProgress(report func(bytes int64)) Option {
	return func(c *config) { c.progress = &report }
}

// DirectionColumn says which column of an edge list tells the way that each edge
// leads, by name or by position counted from 1; "none" keeps the reader from
// guessing one. Yes or 1 is as written, no or 0 both ways, and -1 backward, unless
// the column has a name such as two_way. A column such as car_forward goes with
// its partner, and each closes its own way by "no", "Forbidden" or a mark of
// [NoEdge]. In DOT, "dir" follows the arrows. The other formats refuse the option.
func DirectionColumn(column string) Option {
	return func(c *config) { c.DirectionColumn = column }
}

// ReverseWeightColumn says which column of an edge list holds the weight of the
// way back, by name or by position counted from 1; "none" keeps the reader from
// guessing one. Without [AllowNegative], a negative weight in either direction
// then means no edge, as in pgRouting. The other formats refuse the option.
func ReverseWeightColumn(column string) Option {
	return func(c *config) { c.ReverseColumn = column }
}

// NoEdge names marks that stand in place of a weight where there is no edge,
// such as "-1", "NA", or "" for an empty cell. Letter case does not count, and a
// number matches in any spelling. The marks of several such options add up.
func NoEdge(marks ...string) Option {
	return func(c *config) {
		for _, mark := range marks {
			c.NoEdge.Add(mark)
		}
	}
}

// Limits bounds what an input can make the reader hold. Input past a limit is
// refused before the memory is taken. A zero field means its default.
type Limits struct {
	Vertices  int // default 100,000,000
	Edges     int // as listed, with repeats; default 2,000,000,000
	LineBytes int // of a line, or of a token in GML, XML, DOT and JSON; default 64 MiB. A row may have a 256th as many cells
	Nesting   int // of brackets and of XML elements; default 100
}

// WithLimits raises or lowers the limits on the input.
func WithLimits(limits Limits) Option {
	return func(c *config) { c.Limits = model.Limits(limits) }
}

func newConfig(opts []Option) (config, error) {
	var c config
	for _, opt := range opts {
		opt(&c)
	}
	switch l := c.Limits; {
	case min(l.Vertices, l.Edges, l.LineBytes, l.Nesting) < 0:
		return c, fmt.Errorf("graphio: a limit is negative: %+v", l)
	case c.format != "" && !slices.Contains(Formats(), c.format):
		return c, &Error{Cause: fmt.Sprintf("the format %q is none of %v", c.format, Formats()), Option: table.OptFormat}
	case c.Unweighted && c.WeightColumn != "":
		return c, &Error{Cause: "an unweighted graph has no weight column", Option: table.OptWeightColumn}
	case c.Direction != nil && model.IsChosen(c.DirectionColumn):
		return c, &Error{Cause: "one direction for all edges leaves none to a column", Option: table.OptDirectionColumn}
	case (c.EndColumns[0] == "") != (c.EndColumns[1] == ""):
		return c, &Error{Cause: "both ends need a column", Option: table.OptEndColumns}
	}
	c.Limits = c.Limits.WithDefaults()
	return c, nil
}
