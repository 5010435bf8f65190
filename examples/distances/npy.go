package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/distenum/distenum/graph"
)

const (
	npyMagic      = "\x93NUMPY\x01\x00" // version 1.0
	npyHeaderSize = 128                 // a multiple of 64 that holds any shape
)

// An npyWriter writes a matrix of float64 in NumPy's format, its rows in any order.
type npyWriter[W graph.Weight] struct {
	out           io.WriterAt
	rows, columns int
	buf           []byte
}

func newNpyWriter[W graph.Weight](out io.WriterAt, rows, columns int) *npyWriter[W] {
	return &npyWriter[W]{out: out, rows: rows, columns: columns, buf: make([]byte, 8*columns)}
}

func (w *npyWriter[W]) writeRow(i int, row []W) error {
	inf := graph.Inf[W]()
	for column, d := range row {
		cell := float64(d)
		if d == inf {
			cell = math.Inf(1)
		} else if W(cell) != d {
			return fmt.Errorf("the distance %v is past 2^53, and has no exact float64 for a .npy file (-o FILE.csv keeps it exact)", d)
		}
		binary.LittleEndian.PutUint64(w.buf[8*column:], math.Float64bits(cell))
	}
	return w.writeAt(w.buf, npyHeaderSize+int64(i)*int64(len(w.buf)))
}

// finish writes the header. It comes last, so that NumPy refuses a file whose
// writer was killed.
func (w *npyWriter[W]) finish() error {
	const textSize = npyHeaderSize - len(npyMagic) - 2
	text := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %d), }", w.rows, w.columns)
	header := binary.LittleEndian.AppendUint16([]byte(npyMagic), uint16(textSize))
	return w.writeAt(fmt.Appendf(header, "%-*s\n", textSize-1, text), 0)
}

func (w *npyWriter[W]) writeAt(data []byte, offset int64) error {
	if _, err := w.out.WriteAt(data, offset); err != nil {
		return fmt.Errorf("cannot write the matrix: %w", err)
	}
	return nil
}
