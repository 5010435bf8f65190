package results

import (
	"fmt"
	"io"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// Extremes are the diameter and the radius of a graph, with the vertices that have
// them. A vertex is -1 if there is none.
type Extremes[W graph.Weight] struct {
	Farthest enum.Triple[W]
	Radius   W
	Center   int
}

// WriteExtremes writes e as a table of one row.
func WriteExtremes[W graph.Weight](out io.Writer, format Format, name func(v int) string, e Extremes[W]) error {
	d := format.dialect("diameter", "from", "to", "radius", "center")
	vertex := func(v int) string {
		if v < 0 {
			return d.missing
		}
		return d.quote(name(v))
	}
	figure := func(w W) string { return string(appendFigure(nil, w, format)) }

	text := d.header
	for i, cell := range []string{figure(e.Farthest.Dist), vertex(e.Farthest.From), vertex(e.Farthest.To), figure(e.Radius), vertex(e.Center)} {
		text += d.before[i] + cell
	}
	if _, err := io.WriteString(out, text+d.end); err != nil {
		return fmt.Errorf("cannot write the diameter: %w", err)
	}
	return nil
}
