// Package stored writes a graph with its hierarchy to a file, and reads it back. The format is a
// promise, which docs/graphs.md spells out: a signature, a header, a checksum, the arrays of the
// graph as they lie in the memory of a little-endian machine, and a checksum. The names of the
// vertices may follow, which package graphio encodes.
package stored

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"

	"github.com/distenum/distenum/internal/csr"
)

const (
	signature = "\x89DEG\r\n\x1a\n" // no text starts so, and a transfer as text spoils it
	version   = 1

	// HeadLen is the number of bytes that WeightKind needs: those of the signature, the version
	// and the type of the weights.
	HeadLen = 16
)

// kinds has the types of weights, by their number in a file.
var kinds = []reflect.Kind{reflect.Invalid, reflect.Int, reflect.Int64, reflect.Float64}

// header follows the head. Its fields have 64 bits each, and their order is that of the file.
type header struct {
	Flags, Vertices, Arcs uint64
	Unit, DistanceBound   csr.Dist // Unit is 0 if the arcs have weights

	// The rest is zero if there is no hierarchy.
	Core, UpArcs, DownArcs, Shortcuts, TableSize uint64
	ClimbSteps, ClimbBelow, ClimbEntries         uint64
}

// The bits of header.Flags.
const (
	undirected = 1 << iota
	hasPotential
	growsSlowly
	wideTable
	turnedTable
	hasNames
	drifted
	unknownFlag
)

var errDamaged = errors.New("the stored graph is damaged; copy or write it again")

// WeightKind reports whether a file that begins with head is a stored graph, and returns the kind
// of its weights: Int, Int64 or Float64. That is Invalid if head is too short or damaged, and Read
// then tells why.
func WeightKind(head []byte) (kind reflect.Kind, isStored bool) {
	if len(head) >= HeadLen && int(head[12]) < len(kinds) {
		kind = kinds[head[12]]
	}
	return kind, len(head) >= len(signature) && string(head[:len(signature)]) == signature
}

// Write writes g, whose weights are of the given kind, and returns the number of bytes written. It
// leaves out a Guide. Unless names is nil, those bytes follow the graph.
func Write(w io.Writer, g *csr.Graph, kind reflect.Kind, names []byte) (int64, error) {
	s := &stream{writer: w}
	head := binary.LittleEndian.AppendUint32([]byte(signature), version)
	s.move(binary.LittleEndian.AppendUint32(head, uint32(slices.Index(kinds, kind))))
	h := headerOf(g)
	h.Flags |= flagIf(names != nil, hasNames)
	section(s, &[]header{h}, 1, 0)
	s.checksum()
	s.body(h, g)
	if names != nil {
		s.names(&names)
	}
	return s.bytes, s.err
}

func headerOf(g *csr.Graph) header {
	h := header{Vertices: uint64(g.N), Arcs: uint64(len(g.Heads)), DistanceBound: g.DistanceBound}
	h.Flags = flagIf(g.Undirected, undirected) | flagIf(g.Potential != nil, hasPotential)
	h.Flags |= flagIf(g.GrowsSlowly, growsSlowly) | flagIf(g.Drift > 0, drifted)
	if !g.Weighted() {
		h.Unit = g.Unit
	}
	if c := g.Hierarchy; c != nil {
		h.Flags |= flagIf(c.Table.Wide != nil, wideTable) | flagIf(c.Table.Turned, turnedTable)
		h.Core, h.Shortcuts, h.TableSize = uint64(c.Core), uint64(len(c.Shortcuts)), uint64(c.Table.Size)
		h.UpArcs, h.DownArcs = uint64(len(c.Up.Heads)), uint64(len(c.Down.Heads))
		h.ClimbSteps, h.ClimbBelow, h.ClimbEntries = uint64(c.MeanClimb.Steps), uint64(c.MeanClimb.Below), uint64(c.MeanClimb.Entries)
	}
	return h
}

func flagIf(condition bool, flag uint64) uint64 {
	if condition {
		return flag
	}
	return 0
}

// Read reads exactly the bytes that Write has written, for weights of the given kind. The graph
// gets the given arithmetic, so one that was stored with int can be read for int64. If names
// is nil, Read stops before the names. Otherwise it sets them, if the file has any.
func Read(r io.Reader, kind reflect.Kind, arithmetic csr.Arithmetic, names *[]byte) (*csr.Graph, error) {
	s := &stream{reader: r}
	head := make([]byte, HeadLen)
	s.move(head)
	storedKind, _ := WeightKind(head)
	if begun := min(int(s.bytes), len(signature)); string(head[:begun]) != signature[:begun] {
		return nil, errors.New("the input is not a stored graph; package graphio reads other formats")
	}
	if v := binary.LittleEndian.Uint32(head[len(signature):]); v != version && s.err == nil {
		return nil, fmt.Errorf("the stored graph has version %d, and this release reads version %d; upgrade, or write it again", v, version)
	}
	var headers []header
	section(s, &headers, 1, 0)
	s.checksum()
	if s.err != nil {
		return nil, s.err
	}
	h := headers[0]
	switch {
	case storedKind == reflect.Invalid || !h.inRange():
		return nil, errDamaged
	case storedKind != kind:
		return nil, fmt.Errorf("the stored graph has weights of type %v, not %v; load it with Load[%[1]v]", storedKind, kind)
	}
	g := h.outline(arithmetic)
	s.body(h, g)
	if names != nil && h.Flags&hasNames != 0 {
		s.names(names)
	}
	if s.err != nil {
		return nil, s.err
	}
	if err := g.Complete(); err != nil {
		return nil, fmt.Errorf("%w: %v", errDamaged, err)
	}
	return g, nil
}

// inRange reports whether h has only known flags, and counts that a graph can have.
func (h header) inRange() bool {
	return h.Flags < unknownFlag && max(h.Core, h.TableSize, h.ClimbBelow, h.ClimbEntries) <= h.Vertices &&
		max(h.Vertices, h.Arcs, h.UpArcs, h.DownArcs, h.Shortcuts, h.TableSize*h.TableSize, h.ClimbSteps) <= csr.MaxSize
}

// outline returns a graph that has what h says, and no arrays yet.
func (h header) outline(arithmetic csr.Arithmetic) *csr.Graph {
	g := &csr.Graph{Lists: csr.Lists{Arithmetic: arithmetic, N: int(h.Vertices), Undirected: h.Flags&undirected != 0, Unit: h.Unit}}
	g.DistanceBound, g.GrowsSlowly = h.DistanceBound, h.Flags&growsSlowly != 0
	g.Drift = csr.OneIf(h.Flags&drifted != 0) // which decides the order of the reverse
	if h.Shortcuts > 0 {
		g.Hierarchy = &csr.Hierarchy{
			Core:      int(h.Core),
			Table:     csr.Table{Size: int(h.TableSize), Turned: h.Flags&turnedTable != 0},
			MeanClimb: csr.ClimbSize{Steps: int(h.ClimbSteps), Below: int(h.ClimbBelow), Entries: int(h.ClimbEntries)},
		}
	}
	return g
}

// body reads or writes the arrays of g, whose sizes h gives, and the last checksum.
func (s *stream) body(h header, g *csr.Graph) {
	section(s, &g.Original.Offsets, h.Vertices+1, 0)
	section(s, &g.Original.Heads, h.Arcs, csr.HeadPadding)
	if h.Unit == 0 {
		section(s, &g.Original.Weights, h.Arcs, 0)
	}
	if h.Flags&hasPotential != 0 {
		section(s, &g.Potential, h.Vertices, 0)
	}
	section(s, &g.Clustered, h.Vertices, csr.BatchLen)
	if c := g.Hierarchy; c != nil {
		section(s, &c.Order, h.Vertices, 0)
		s.arcs(&c.Up, h.Vertices, h.UpArcs)
		if !g.Undirected {
			s.arcs(&c.Down, h.Vertices, h.DownArcs)
		}
		section(s, &c.Shortcuts, h.Shortcuts, 0)
		if h.Flags&wideTable != 0 {
			section(s, &c.Table.Wide, h.TableSize*h.TableSize, 0)
		} else {
			section(s, &c.Table.Narrow, h.TableSize*h.TableSize, 0)
		}
	}
	s.checksum()
}

// names reads or writes the bytes that follow a graph, with their length and a checksum.
func (s *stream) names(names *[]byte) {
	length := []uint64{uint64(len(*names))}
	section(s, &length, 1, 0)
	if s.err == nil {
		section(s, names, min(length[0], math.MaxInt/trust), 0)
	}
	s.checksum()
}

// arcs reads or writes the lists of a hierarchy.
func (s *stream) arcs(a *csr.Arcs, positions, count uint64) {
	section(s, &a.Offsets, positions+1, 0)
	section(s, &a.Heads, count, 0)
	section(s, &a.Weights, count, 0)
	section(s, &a.Vias, count, 0)
}
