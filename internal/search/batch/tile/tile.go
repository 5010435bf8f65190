// Package tile holds the result of a batch of searches: the distances from up to 64
// sources to every vertex that one of them reaches.
//
// A [Tile] has a column for each vertex reached. The memory of a column is a block, in
// which each source has one lane: a number that stands for its distance to that vertex,
// as the [Encoding] says. The lanes of a block lie side by side, so vector instructions
// work on all sources at once.
//
// Every batch search fills a Tile. Streams take pairs from it, matrices take rows and
// metrics take sums, so a new [Search] serves all three.
package tile

import (
	"math"
	"unsafe"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/batch/kernel"
	"github.com/distenum/distenum/lazymem"
)

// Search fills the Tile that it was made with.
type Search interface {
	// Start resets the tile for at most [Encoding.Width] distinct sources, whose
	// searches go no farther than limit. It may interrupt an earlier batch.
	Start(sources []int32, limit csr.Dist)

	// Work goes on until the meter is spent, and reports whether the tile is done.
	// It is then the caller's to read, until the next Start.
	Work() (done bool)

	// Name says what runs, for people.
	Name() string
}

// Tile has a column for each vertex reached, and in it a lane for each source. Its
// memory is in proportion to the number of columns, and is charged to a meter.
//
// A search names the columns by node. A node is a vertex, unless the search runs on a
// contraction hierarchy: then it is the position of the vertex in that.
type Tile struct {
	Encoding
	Format  kernel.Format
	Sources []int32 // by lane

	// Beyond is the value of a lane whose source has not reached the column. The
	// lanes of the other sources are less.
	Beyond uint64

	decoding  kernel.Decoding
	blank     [kernel.MaxLines]kernel.Line // a block that no source has reached
	numbering *csr.Hierarchy               // nil if a node is a vertex

	blocks  lazymem.Array[*kernel.Line] // by node
	columns lazymem.Array[Column]       // in the order in which they were added
	length  int                         // the number of columns
	lines   lazymem.Queue[kernel.Line]  // the memory of the blocks; none leaves it before a Reset
	free    []kernel.Line               // its last lines, which are not yet in use
	meter   *credit.Meter
}

// Column is the distances to one vertex.
type Column struct {
	Block  *kernel.Line
	Vertex int32
}

const (
	lineBytes = int(unsafe.Sizeof(kernel.Line{}))

	// On a huge graph, batches have fewer sources, so that an enumeration stays within
	// mostBytes. Besides the tile, its single searches and the outputs that it holds
	// take about besideBytes for each vertex.
	mostBytes   = 2 << 30
	besideBytes = 320
)

// New returns a Tile for a graph of n vertices, in O(1) steps.
func New(n int, e Encoding, m *credit.Meter) *Tile {
	t := &Tile{
		Encoding: e, decoding: kernel.Decoding{Shift: uint64(e.HopBits), Unit: 1, Inf: e.graph.Inf}, meter: m,
		blocks: lazymem.MakeArray[*kernel.Line](n, m), columns: lazymem.MakeArray[Column](n, m),
		lines: lazymem.MakeQueue[kernel.Line](m),
	}
	if e.CountsArcs() && e.graph.Lengths == nil {
		t.decoding.Unit, t.decoding.FloatUnit = e.graph.Unit, e.graph.Float
	}
	m.Allocated(int(unsafe.Sizeof(*t)))
	return t
}

// mostLines returns the cache lines of the widest block for a graph of n vertices.
func mostLines(n int) int {
	lines := kernel.MaxLines
	for lines > 1 && int64(n)*int64(lines*lineBytes+besideBytes) > mostBytes {
		lines /= 2
	}
	return lines
}

// Width returns the most sources of a batch on a graph of n vertices.
func (e *Encoding) Width(n int) int { return mostLines(n) * e.Kind.LanesPerLine() }

// Reset removes all columns, and readies t for searches from sources that go no farther
// than limit. If numbering is not nil, the nodes are its positions.
func (t *Tile) Reset(sources []int32, limit csr.Dist, numbering *csr.Hierarchy) {
	perLine := t.Kind.LanesPerLine()
	t.Format = kernel.Format{Kind: t.Kind, Lines: (len(sources) + perLine - 1) / perLine}
	t.Sources = sources
	t.numbering = numbering
	t.Beyond = t.beyond(limit)
	t.decoding.Beyond = t.Beyond
	t.blank = [kernel.MaxLines]kernel.Line{} // lanes without a source stay zero, so no arc lowers them
	for lane := range sources {
		t.Format.Set(&t.blank[0], lane, t.Beyond)
	}
	t.meter.Charge(len(sources))
	t.blocks.Reset()
	t.length = 0
	t.lines.Reset()
	t.free = nil
}

// Node returns the node of a vertex.
func (t *Tile) Node(v int32) int32 {
	if t.numbering != nil {
		return t.numbering.Position[v]
	}
	return v
}

// Add adds a column for a node that has none, and returns its block, in which every
// source's lane is Beyond.
func (t *Tile) Add(node int32) *kernel.Line {
	lines := t.Format.Lines
	if len(t.free) < lines {
		t.free = t.lines.Extend(math.MaxInt) // a whole chunk, which holds several blocks
	}
	block := &t.free[0]
	for i := range t.free[:lines] {
		t.free[i] = t.blank[i%kernel.MaxLines] // the remainder spares a bounds check
	}
	t.free = t.free[lines:]
	t.meter.Charge(1 + lines)

	// At is not inlined and Add is hot, so At is called only to take a missing page.
	if t.blocks.Page(int(node)) == nil {
		t.blocks.At(int(node))
	}
	*t.blocks.Taken(int(node)) = block
	if t.numbering != nil {
		node = t.numbering.Order[node]
	}
	if t.length%lazymem.PageLen == 0 {
		t.columns.At(t.length)
	}
	*t.columns.Taken(t.length) = Column{block, node}
	t.length++
	return block
}

// Block returns the block of a node, or nil if it has no column.
func (t *Tile) Block(node int32) *kernel.Line {
	if page := t.blocks.Page(int(node)); page != nil {
		return page[uint(node)%lazymem.PageLen]
	}
	return nil
}

// Len returns the number of columns.
func (t *Tile) Len() int { return t.length }

// Column returns the i-th column added. That order is the fastest to read.
func (t *Tile) Column(i int) Column { return *t.columns.Taken(i) }

// Find returns the column of a vertex. If no search has reached it, that is one
// whose lanes are all Beyond.
func (t *Tile) Find(v int32) Column {
	if block := t.Block(t.Node(v)); block != nil {
		return Column{block, v}
	}
	return Column{&t.blank[0], v}
}

// Has reports whether a vertex has a column.
func (t *Tile) Has(v int32) bool { return t.Block(t.Node(v)) != nil }

// Finite returns a mask of the lanes whose sources have reached a column.
func (t *Tile) Finite(c Column) uint64 {
	return t.Format.Below(c.Block, t.Beyond) & (1<<len(t.Sources) - 1)
}

// OutgrowsCache reports whether a block that has not been used lately is likely to
// be far from the processor.
func (t *Tile) OutgrowsCache() bool {
	// It takes the cache to hold 4 MiB, and every block to be of the widest kind.
	const cacheLines = 4 << 20 / lineBytes
	return t.length > cacheLines/kernel.MaxLines
}
