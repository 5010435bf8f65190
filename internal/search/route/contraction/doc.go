// Package contraction builds the contraction hierarchy of a graph (Geisberger,
// Sanders, Schultes and Delling, 2008).
//
// To contract a vertex is to take it out and keep all other distances: each path
// u → v → w through it becomes a shortcut u → w, unless a witness, another path
// from u to w, is as short. The arcs that the vertex had then are set aside.
// They join it only to vertices that go later or stay, so between any two
// vertices some shortest path first climbs such arcs, crosses the core of those
// that stayed, and then descends. A query needs no queue outside the core.
//
// In this package the rank of a vertex is its index in the graph's Clustered order, which
// names it for the whole build. It says nothing of when the vertex goes.
//
// # Rounds
//
// The vertices that are left form the overlay. Each round makes a smaller
// overlay from the last, in flat arrays and numbered afresh:
//
//  1. Rate: estimate the shortcuts that each vertex needs, per arc that it has.
//  2. Choose: among the better half, take vertices of which no two are neighbours.
//  3. Bypass: set their arcs aside, and give each other vertex a shortcut for
//     every path through one of them.
//  4. Prune: drop each arc, old or new, that has a witness of two or three arcs.
//
// Looking for witnesses last means that one small search from each vertex serves
// all its arcs, where the usual way takes one for each neighbour that goes. A
// witness that is missed costs only a spare arc, and seldom for long, since later
// rounds shorten it until it is found. Pruning also drops the edges of the graph
// itself that no shortest path needs.
//
// A witness counts only if each of its arcs is lighter than the arc that it
// replaces. By induction on the weight, all arcs that have one can then go at
// once, whatever the ties, zero weights and rounding. So the vertices can be
// treated in any order and on any number of goroutines, with the same result.
//
// No pass asks for the arcs that enter a vertex, so a directed graph costs about
// as much as an undirected one. On roads and meshes the overlays shrink
// geometrically, and the whole build takes nearly linear time.
//
// # Routes
//
// A shortcut that survives its round is traced: it gets a record of the vertex that
// it bypasses and of its two halves, from which a path is unpacked. Last comes a
// table of all distances among the top, the few vertices that went last. Most long
// paths cross the top, and a search that climbs from one end would spend most of its
// time there.
//
// # When to stop
//
// A few breadth-first searches first tell the shape of the graph. One that cannot
// have small separators is declined at once, and one that is sure to have them gets
// more patience than the others. (A separator is a set of vertices that cuts the graph
// apart.)
//
// Without small separators the overlay grows denser faster than it loses
// vertices. The build keeps the overlay that makes queries cheapest as the core,
// and ends when the later ones have grown, have stopped shrinking or have used up
// the budget. Work is counted and never timed, so every machine stops at the
// same place.
package contraction
