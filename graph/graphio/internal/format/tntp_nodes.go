package format

import (
	"cmp"

	"github.com/distenum/distenum/graph/graphio/internal/model"
	"github.com/distenum/distenum/internal/table"
)

// ends returns the nodes of a link. It lets numbers outside 1 to n pass for as long as
// there are no more than n nodes.
func (r *tntpReader) ends(link [][]byte) (from, to int32) {
	known := r.nodes.Count()
	from, to = r.nodes.Intern(link[0], link[1])
	if r.nodes.Count() == known {
		return from, to
	}
	for _, node := range link[:2] {
		switch id, ok := table.ParseDigits(node); {
		case !table.AllDigits(node):
			r.Check(r.OutOfRange(node, r.n))
		case r.stray == nil && (!ok || id < 1 || id > int64(r.n)):
			r.stray = r.OutOfRange(node, r.n)
		}
	}
	if r.nodes.Count() > r.n {
		r.Check(cmp.Or(r.stray, r.CheckCount(int64(r.nodes.Count()), int64(r.n), "nodes")))
	}
	return from, to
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
