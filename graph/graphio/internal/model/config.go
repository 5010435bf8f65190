package model

import (
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// Config is what the caller's options say about reading.
type Config struct {
	Direction     *graph.Direction // nil leaves it to the file
	Unweighted    bool
	FloatWeights  bool
	AllowNegative bool
	ThroughZones  bool
	Encoding      table.Encoding
	WeightColumn  string
	EndColumns    [2]string
	// DirectionColumn and ReverseColumn are empty for a guess, or NoColumn.
	DirectionColumn, ReverseColumn string
	NoEdge                         weight.Marks
	Limits                         Limits
}

// NoColumn in place of a column switches the guess off.
const NoColumn = "none"

// IsChosen reports whether the value of an option names a column.
func IsChosen(column string) bool { return column != "" && column != NoColumn }

// ChoosesEnds reports whether the caller gave the columns of the ends.
func (c *Config) ChoosesEnds() bool { return c.EndColumns[0] != "" }

// ChoosesColumns reports whether the caller gave any column.
func (c *Config) ChoosesColumns() bool {
	return c.ChoosesEnds() || c.WeightColumn != "" || IsChosen(c.DirectionColumn) || IsChosen(c.ReverseColumn)
}

// IsDirected reports whether the caller wants every edge as it is written.
func (c *Config) IsDirected() bool { return c.Direction != nil && *c.Direction == graph.Directed }
