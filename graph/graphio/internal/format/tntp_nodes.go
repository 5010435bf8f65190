package format

import (
	"cmp"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
	"github.com/distenum/distenum/internal/table"
)

// addLink adds a link given as its two nodes and perhaps a weight.
func (r *tntpReader) addLink(words [][]byte) (err error) {
	known := r.nodes.Count()
	from, to := r.nodes.Intern(words[0], words[1])
	if r.nodes.Count() > known {
		err = r.checkNodes(words[:2])
	}
	w := weight.One
	if err == nil && len(words) > 2 {
		w, err = r.Weight(words[2])
	}
	if err != nil {
		return err
	}
	return r.AddEdge(from, to, w)
}

// checkNodes lets numbers outside 1 to n pass for as long as there are no more than n nodes.
func (r *tntpReader) checkNodes(nodes [][]byte) error {
	for _, node := range nodes {
		_, err := r.NumberedVertex(node, r.n)
		if !table.AllDigits(node) {
			return err
		}
		r.stray = cmp.Or(r.stray, err)
	}
	if r.nodes.Count() > r.n {
		return cmp.Or(r.stray, r.CheckCount(int64(r.nodes.Count()), int64(r.n), "nodes"))
	}
	return nil
}

// nameNodes names the nodes 1 to n. Some networks keep the ids of the model that
// they come from, and go by those if the declared counts bear them out.
func (r *tntpReader) nameNodes() error {
	r.Names = r.nodes.Finish()
	switch {
	case r.stray != nil && r.Edges.Len() > r.m:
		return r.stray
	case r.stray != nil:
		r.Note("the nodes are not numbered from 1 to %d, so these are the %d that the links name", r.n, r.Names.Count())
	case r.Names.Count() < r.n:
		r.Rename(model.Counted(r.n), r.Names.Name)
	}
	return nil
}
