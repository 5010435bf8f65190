package csr

import "math"

// Label is a distance to or from a position of a Hierarchy.
type Label struct {
	Dist     Dist
	Position int32
}

// Table has the distances among the first Size positions of a Hierarchy. Its cells have
// 32 bits if all distances of the graph fit, and else 64.
type Table struct {
	Size int

	// The distance from p to q is in cell p*fromStride + q*toStride of Narrow or,
	// if that is nil, of Wide. The cells go row by row unless the table is Turned.
	Narrow               []uint32
	Wide                 []Dist
	Turned               bool
	fromStride, toStride int
	sum                  Arithmetic
	symmetric            bool // whether the graph is undirected
}

// narrowInf stands for Inf in a narrow cell.
const narrowInf = math.MaxUint32

// CellBytes returns the size of a cell in a Table of the distances of g.
func CellBytes(g *Graph) int {
	if !g.Float && g.DistanceBound < narrowInf {
		return 4
	}
	return 8
}

// MakeTable returns a Table for distances of g, whose rows are yet to be set.
func MakeTable(g *Graph, size int) Table {
	t := Table{Size: size}
	t.layOut(g)
	if CellBytes(g) == 4 {
		t.Narrow = make([]uint32, size*size)
	} else {
		t.Wide = make([]Dist, size*size)
	}
	return t
}

// layOut fills the fields that are not exported, for distances of g.
func (t *Table) layOut(g *Graph) {
	t.fromStride, t.toStride, t.sum, t.symmetric = t.Size, 1, g.Arithmetic, g.Undirected
	if t.Turned {
		t.fromStride, t.toStride = 1, t.Size
	}
}

// SetRow sets the distances from p, in a Table that is not reversed.
func (t *Table) SetRow(p int32, row []Dist) {
	first := int(p) * t.Size
	if t.Narrow == nil {
		copy(t.Wide[first:], row)
		return
	}
	for q, d := range row {
		t.Narrow[first+q] = uint32(min(d, narrowInf))
	}
}

// Reversed returns the table of the graph with every arc turned round. It takes
// O(1) time and shares the cells of t.
func (t Table) Reversed() Table {
	if !t.symmetric { // else it stays as it is, since a row is faster to read than a column
		t.fromStride, t.toStride, t.Turned = t.toStride, t.fromStride, !t.Turned
	}
	return t
}

// At returns the distance between two positions, or Inf.
func (t *Table) At(from, to int32) Dist {
	cell := int(from)*t.fromStride + int(to)*t.toStride
	if t.Narrow == nil {
		return t.Wide[cell]
	}
	return widen(t.Narrow[cell], t.sum.Inf)
}

// widen returns the distance in a narrow cell.
func widen(cell uint32, inf Dist) Dist {
	if cell == narrowInf {
		return inf
	}
	return Dist(cell)
}

// Least returns the least sum of a label's distance and the distance from its position
// to the position to, or Inf if that is less. No label may be above Inf.
func (t *Table) Least(from []Label, to int32) Dist {
	column, stride := int(to)*t.toStride, t.fromStride
	sum := t.sum
	least := sum.Inf
	if t.Narrow == nil {
		for _, l := range from {
			least = min(least, sum.Add(l.Dist, t.Wide[int(l.Position)*stride+column]))
		}
		return least
	}
	for _, l := range from {
		least = min(least, l.Dist+widen(t.Narrow[int(l.Position)*stride+column], sum.Inf))
	}
	return least
}

// Lower lowers each row[q] to from.Dist plus the distance from from.Position to q, if
// that is less. The Table must not be reversed.
func (t *Table) Lower(row []Dist, from Label) {
	first := int(from.Position) * t.Size
	sum := t.sum
	if t.Narrow == nil {
		for q, cell := range t.Wide[first:][:len(row)] {
			row[q] = min(row[q], sum.Add(from.Dist, cell))
		}
		return
	}
	for q, cell := range t.Narrow[first:][:len(row)] {
		row[q] = min(row[q], from.Dist+widen(cell, sum.Inf))
	}
}
