// Package csr holds a graph in compressed sparse rows: the arcs lie in flat arrays,
// grouped by the vertex that they leave. An arc leads from its tail to its head, and a
// sink is a vertex that no arc leaves.
//
// Building a [Graph] also works out all that the searches need to know of it as a whole,
// such as orders of its vertices and a bound on its distances. So an enumeration can
// start without reading the graph first.
package csr

import "math"

// MaxSize is the most vertices, and the most arcs, of a graph. Both are numbered by
// int32, and a little room is left so that an index can be padded or rounded up.
const MaxSize = math.MaxInt32 - 1<<10

// Graph is a graph without loops or parallel arcs, which never changes once it is built.
// Its four parts differ in how true they must be. The Lists are the graph itself, and the
// others are worked out from them: Bounds may be loose, Hints may be stale, and Orders
// must be exact.
type Graph struct {
	Lists
	Bounds
	Hints
	Orders

	// Hierarchy is nil unless the graph has been prepared, and is then exact.
	Hierarchy *Hierarchy

	// Guide is nil unless the graph was prepared and has changed since. Hierarchy is then nil.
	Guide *Guide

	reverse *reversal // nil if the graph is its own reverse
}
