package model

import "github.com/distenum/distenum/graph"

// Config is what the caller's options say about reading.
type Config struct {
	Direction     *graph.Direction // nil leaves it to the file
	Unweighted    bool
	FloatWeights  bool
	AllowNegative bool
	WeightColumn  string
	EndColumns    [2]string
	Limits        Limits
}

// ChoosesEnds reports whether the caller gave the columns of the ends.
func (c *Config) ChoosesEnds() bool { return c.EndColumns[0] != "" }

// ChoosesColumns reports whether the caller gave any column.
func (c *Config) ChoosesColumns() bool { return c.ChoosesEnds() || c.WeightColumn != "" }

// How a note points to another reading: by the option, and by the flag of the
// distances command, which prints the notes as they are.
const (
	SeeEnds   = "see EndColumns or -columns"
	SeeWeight = "see WeightColumn or -weight"
	SeeFormat = "see WithFormat or -input-format"
)
