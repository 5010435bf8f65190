package gonumgraph

import (
	"fmt"
	"strings"

	gonum "gonum.org/v1/gonum/graph"

	"github.com/distenum/distenum/graph"
)

func edgeError(from, to gonum.Node, err error) error {
	return fmt.Errorf("gonumgraph: edge from node %d to node %d: %w", from.ID(), to.ID(), err)
}

// negativeError is [graph.ErrNegativeWeight] with this package's way out.
type negativeError float64

func (w negativeError) Error() string {
	return fmt.Sprintf("its weight is %v, but must be zero or more without Converter.AllowNegative", float64(w))
}

func (negativeError) Unwrap() error { return graph.ErrNegativeWeight }

// cycleError names a negative cycle by the IDs of its nodes.
type cycleError struct {
	cause *graph.NegativeCycleError
	nodes Nodes
}

func (e cycleError) Error() string {
	const shown = 20
	var start strings.Builder
	cycle := e.cause.Cycle
	for _, v := range cycle[:min(len(cycle), shown)] {
		fmt.Fprintf(&start, "%d→", e.nodes[v].ID())
	}
	if len(cycle) > shown {
		start.WriteString("…→")
	}
	return fmt.Sprintf("gonumgraph: negative cycle through the nodes %s%d", &start, e.nodes[cycle[0]].ID())
}

func (e cycleError) Unwrap() error { return e.cause }
