package format

import (
	"cmp"
	"slices"

	"github.com/distenum/distenum/graph"
)

// linkDirections holds what the file says about direction. Only its end shows
// whether the links have a say in that.
type linkDirections struct {
	directed   string // the word of the graph, if any
	byNetworkX bool
	linkStates []bool // whether each link has a word of its own
	linkFault  error  // the first such word that is no direction
}

func (r *nodeLinkReader) readLinkDirection() {
	word := r.takeExact("directed")
	if r.takeExact("undirected") == "true" {
		word = "false"
	}
	r.linkStates = append(r.linkStates, word != "")
	if word != "" {
		r.linkFault = cmp.Or(r.linkFault, r.StateDirection(word))
	}
}

// settleDirection directs all edges. NetworkX has no mixed graphs, so in its
// files, and in any that say "directed": true, a link's word is mere data.
func (r *nodeLinkReader) settleDirection() error {
	if r.directed == "" {
		r.AssumeDirection(graph.Undirected)
	} else if err := r.StateDirection(r.directed); err != nil {
		return err
	}
	if (r.byNetworkX || r.directed == "true") && slices.Contains(r.linkStates, true) {
		r.Note("the graph says that it is %v, so what its links say of direction is ignored", r.Stated)
		clear(r.linkStates)
		r.linkFault = nil
	}
	r.Edges.Direct(r.Stated, r.linkStates)
	return r.linkFault
}
