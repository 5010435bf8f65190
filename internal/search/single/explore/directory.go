package explore

// tableLen is the number of entries that a directory adds at a time.
const tableLen = 256

// A directory is a list of blocks of memory that grows without copying them, or
// the pointers to them. Only the list of its tables is ever copied, and that has
// one entry for tens of thousands of vertices.
//
// A copy of a directory stays valid, and another goroutine may read it while the
// original grows.
type directory[T any] struct {
	tables []*[tableLen]*T
	length uint32
}

func (d *directory[T]) at(i uint32) *T { return d.tables[i/tableLen][i%tableLen] }

// add appends a block of zeros, and returns it.
func (d *directory[T]) add() *T {
	if d.length%tableLen == 0 {
		d.tables = append(d.tables, new([tableLen]*T))
	}
	block := new(T)
	d.tables[d.length/tableLen][d.length%tableLen] = block
	d.length++
	return block
}
