// Package enumtest helps to write property tests for code that produces or
// consumes shortest distances.
//
// [Graphs] and [Queries] generate inputs for [pgregory.net/rapid]. [Distances]
// is an oracle too simple to share a fault with the code under test. [Check]
// holds any stream of triples against it, and names the pair and the rule that
// was broken:
//
//	rapid.Check(t, func(t *rapid.T) {
//		g := enumtest.Graphs[int64]().Draw(t, "graph")
//		q := enumtest.Queries(g).Draw(t, "query")
//		if err := enumtest.Check(g, q, apsd.All(g, q.Options()...)); err != nil {
//			t.Fatal(err)
//		}
//	})
//
// [SignedGraphs] adds negative weights, and [FullQueries] adds Closest, Shard and
// Context. [CheckFrom] and [CheckNearest] are for single searches, [CheckShards]
// for all parts of a query, [CheckRows] for bulk output, [CheckPath] for one
// route and [CheckPairs] for a list of trips. [GraphsN] and the other generators
// that end in N take the least and the greatest number of vertices.
//
// The oracle takes cubic time, so all this is meant for graphs of up to a few
// hundred vertices.
package enumtest
