// Package gonumgraph converts the graphs of gonum.org/v1/gonum/graph, and maps
// results back to their nodes.
//
//	g, nodes, err := gonumgraph.Convert(network)
//	...
//	for t := range apsd.Sorted(g) {
//		fmt.Println(nodes[t.From].ID(), nodes[t.To].ID(), t.Dist)
//	}
package gonumgraph

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/csr"
)

// Nodes holds the gonum node of each vertex. They are in ascending order of ID,
// so the numbering is the same on every run.
type Nodes []gonum.Node

// Vertex returns the vertex of the node with the given ID, and whether there is
// such a node. It takes O(log n) time.
func (nodes Nodes) Vertex(id int64) (int, bool) {
	v, found := slices.BinarySearchFunc(nodes, id, func(n gonum.Node, id int64) int { return cmp.Compare(n.ID(), id) })
	if !found {
		return -1, false
	}
	return v, true
}

// Convert returns a copy of g and the node of each vertex, in O((n + m) log n)
// time. The copy is undirected if g implements [gonum.Undirected] and not
// [gonum.Directed].
//
// Distances are those that gonum's package path finds: an edge weighs what the
// Weight method of g says, or 1 if there is none. Note that gonum's multigraphs
// add up parallel lines unless their EdgeWeightFunc says otherwise.
//
// It returns an error for a nil graph, an edge to a node that g does not list, a
// negative or NaN weight, and weights so large that distances could overflow.
// A [Converter] can allow negative weights.
func Convert(g gonum.Graph) (*graph.Graph[float64], Nodes, error) { return Converter{}.Convert(g) }

// ConvertFunc is [Convert] with weights from a function, which is called once for
// each edge that is not a loop. It can leave an edge out by returning +Inf. Any
// error of its own ends the conversion, and is returned with the edge's IDs.
func ConvertFunc(g gonum.Graph, weight func(gonum.Edge) (float64, error)) (*graph.Graph[float64], Nodes, error) {
	if weight == nil {
		return nil, nil, errors.New("gonumgraph: the weight function is nil")
	}
	return Converter{Weight: weight}.Convert(g)
}

// Converter holds the settings of a conversion. The zero Converter acts as [Convert].
type Converter struct {
	// Weight, unless nil, gives the weights, as for [ConvertFunc].
	Weight func(gonum.Edge) (float64, error)

	// AllowNegative accepts negative weights, as [graph.Builder.AllowNegative]
	// does. Loops are then weighed too, since a negative one is a negative cycle.
	AllowNegative bool
}

// Convert is the function [Convert] with the settings of c. The error for a
// negative cycle names its node IDs and wraps a [*graph.NegativeCycleError]. It
// comes with the Nodes, which map the vertices of that cycle.
func (c Converter) Convert(g gonum.Graph) (*graph.Graph[float64], Nodes, error) {
	if isNil(g) {
		return nil, nil, fmt.Errorf("gonumgraph: %w", csr.ErrNilGraph)
	}
	nodes, direction := sortedNodes(g.Nodes()), directionOf(g)
	b := graph.NewBuilder[float64](len(nodes), direction)
	if c.AllowNegative {
		b.AllowNegative()
	}
	for u, from := range nodes {
		// Sorting makes the first error the same on every run.
		for _, to := range sortedNodes(g.From(from.ID())) {
			v, listed := nodes.Vertex(to.ID())
			if !listed {
				return nil, nil, edgeError(from, to, errors.New("the graph does not list its far end"))
			}
			if v == u && !c.AllowNegative || v < u && direction == graph.Undirected {
				continue
			}
			w, err := c.weigh(g, from.ID(), to.ID())
			if err == nil {
				err = c.check(w)
			}
			if err != nil {
				return nil, nil, edgeError(from, to, err)
			}
			b.AddEdge(u, v, w)
		}
	}
	converted, err := b.Build()
	var cycle *graph.NegativeCycleError
	switch {
	case errors.As(err, &cycle):
		return nil, nodes, cycleError{cycle, nodes}
	case err != nil:
		return nil, nil, fmt.Errorf("gonumgraph: %w", err)
	}
	return converted, nodes, nil
}

func (c Converter) weigh(g gonum.Graph, from, to int64) (float64, error) {
	weighted, ok := g.(path.Weighted)
	switch {
	case c.Weight != nil:
		return c.Weight(g.Edge(from, to))
	case !ok:
		return 1, nil
	}
	w, ok := weighted.Weight(from, to)
	if !ok {
		return 0, errors.New("the graph has no weight for it")
	}
	return w, nil
}

func (c Converter) check(w float64) error {
	switch {
	case math.IsNaN(w) || math.IsInf(w, -1):
		return fmt.Errorf("its weight is %v, which no graph can hold", w)
	case w < 0 && !c.AllowNegative:
		return negativeError(w)
	}
	return nil
}

// isNil also sees a nil pointer inside the interface.
func isNil(g gonum.Graph) bool {
	v := reflect.ValueOf(g)
	return g == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

func sortedNodes(it gonum.Nodes) Nodes {
	// NodesOf may hand out the graph's own slice.
	nodes := slices.Clone(gonum.NodesOf(it))
	slices.SortFunc(nodes, func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	return nodes
}

func directionOf(g gonum.Graph) graph.Direction {
	_, directed := g.(gonum.Directed)
	if _, undirected := g.(gonum.Undirected); undirected && !directed {
		return graph.Undirected
	}
	return graph.Directed
}
