package results

import (
	"fmt"
	"io"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// Layout says how to write the pairs of one graph.
type Layout struct {
	Format   Format
	NextHops bool // whether to add the column next_hop
	Vertices int
	Name     func(v int) string
	Paths    bool // whether to add the column path
}

// A PairWriter writes a line for each pair. It buffers them, and every write
// that it passes on ends with a whole line.
type PairWriter[W graph.Weight] struct {
	dialect
	ends     *endWriter
	nextHops bool
	paths    *pathWriter // nil without the column

	out io.Writer
	buf []byte
	err error
}

const fullBuffer = 128 << 10

// NewPairWriter returns a writer whose first line is the header, if the format has one.
func NewPairWriter[W graph.Weight](out io.Writer, l Layout) *PairWriter[W] {
	columns := []string{"from", "to", "distance"}
	if l.NextHops {
		columns = append(columns, "next_hop")
	}
	if l.Paths {
		columns = append(columns, "path")
	}
	d := l.Format.dialect(columns...)
	w := &PairWriter[W]{dialect: d, ends: newEndWriter(d, l), nextHops: l.NextHops, out: out, buf: []byte(d.header)}
	if l.Paths {
		w.paths = &pathWriter{dialect: d, layout: l, ends: w.ends}
	}
	return w
}

// Write adds the lines of a batch of pairs, for a layout without Paths.
func (w *PairWriter[W]) Write(batch []enum.Triple[W]) error { return w.WriteRoutes(batch, nil) }

// WriteRoutes adds the lines of a batch of pairs. If the layout has Paths, paths[i]
// holds the vertices of batch[i], or is empty if there is no path.
func (w *PairWriter[W]) WriteRoutes(batch []enum.Triple[W], paths [][]int) error {
	buf := w.buf
	inf := graph.Inf[W]()
	whole := IsWhole[W]()
	for i := range batch {
		t := &batch[i]
		buf = w.ends.appendEnds(buf, t.From, t.To)
		switch {
		case t.Dist == inf:
			buf = append(buf, w.infinity...)
		case whole:
			buf = appendWhole(buf, int64(t.Dist))
		default:
			buf = appendReal(buf, float64(t.Dist))
		}
		if w.nextHops {
			buf = w.appendHop(buf, t.NextHop)
		}
		if w.paths != nil {
			buf = w.paths.appendPath(buf, paths[i])
		}
		for j := range len(w.end) { // a byte or two, where a loop beats a call
			buf = append(buf, w.end[j])
		}
	}
	w.buf = buf
	if len(buf) >= fullBuffer {
		return w.Flush()
	}
	return w.err
}

func (w *PairWriter[W]) appendHop(buf []byte, hop int) []byte {
	buf = append(buf, w.before[3]...)
	if hop < 0 {
		return append(buf, w.missing...)
	}
	return w.ends.appendName(buf, hop)
}

// Flush passes on the buffered lines. Nothing is written after a write has failed.
func (w *PairWriter[W]) Flush() error {
	if w.err == nil && len(w.buf) > 0 {
		if _, err := w.out.Write(w.buf); err != nil {
			w.err = fmt.Errorf("cannot write the pairs: %w", err)
		}
	}
	w.buf = w.buf[:0]
	return w.err
}
