package enumtest

import (
	"fmt"
	"iter"
	"slices"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
)

// CheckShards is [Check] for all parts of a query together. It calls run with q
// once for each Shard below q.Shards, or just once if that is 0. Each part must
// pass Check, and between them they must hold every pair once.
func CheckShards[W graph.Weight](g *graph.Graph[W], q Query[W], run func(part Query[W]) iter.Seq[enum.Triple[W]]) error {
	o := newOracle(g)
	var all []enum.Triple[W]
	for q.Shard = 0; q.Shard < max(q.Shards, 1); q.Shard++ {
		part := slices.Collect(run(q))
		if err := newTable(o, q).check(slices.Values(part)); err != nil {
			return fmt.Errorf("%w (in shard %d)", err, q.Shard)
		}
		all = append(all, part...)
	}
	q.Shard = 0
	q.Shards = 0
	q.RowWise = false
	q.Sorted = false
	return newTable(o, q).check(slices.Values(all))
}
