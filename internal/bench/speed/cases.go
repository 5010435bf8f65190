package main

import (
	"fmt"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

const noTarget = 0

// allSections lists all that is measured. A build with the tag purego has only the
// rows that have a target of their own for it.
func (b *bench) allSections(purego bool) []section {
	var (
		facebook = open[int64](b, facebookFile)
		condMat  = open[int64](b, condMatFile)
		wikiVote = open[int64](b, wikiVoteFile)
		power    = open[int64](b, powerFile)
		rome     = open[int64](b, romeFile)
		ny       = open[int64](b, nyFile)
		cal      = open[float64](b, calFile)
		mesh     = generated("mesh", b.scaled(6000), meshOf)

		shuffledMesh     = derive(mesh, "shuffled", shuffled)
		floatRome        = derive(rome, "float", sevenths)
		widePower        = derive(power, "1..2⁴⁰", weighted(1, 1<<40))
		streetNY         = derive(ny, "100..3100", weighted(100, 3100))
		weightedFacebook = derive(facebook, "1..1000", weighted(1, 1000))
		weightedPower    = derive(power, "1..1000", weighted(1, 1000))
		weightedMesh     = derive(mesh, "1..1000", weighted(1, 1000))
		weightedNY       = derive(ny, "1..1000", weighted(1, 1000))

		calRange = cal.narrowed(question{sources: b.stretch(4096)})
		nyRange  = weightedNY.narrowed(question{sources: b.stretch(1024)})
		nyRows   = weightedNY.narrowed(question{sources: b.scattered(1024, 1)})
		nyTable  = weightedNY.narrowed(question{sources: b.scattered(1024, 1), targets: b.scattered(1024, 2)})
	)
	if purego {
		return []section{{"purego", comparisons{
			title: "All pairs without assembly", note: "The weighted rows again, built with `-tags purego`.",
			ours: "`All`", baseline: "Plain", perPair: true, path: true,
			rows: []comparison{
				compare("", rome, all, plainSearches, 2),
				compare("", floatRome, all, plainSearches, 2),
				compare("", weightedFacebook, all, plainSearches, 2),
				compare("", weightedPower, all, plainSearches, 2),
				compare("", widePower, all, plainSearches, 2),
				compare("", weightedMesh, all, plainSearches, 2),
			},
		}.measure}}
	}

	// mainRows sets All beside a baseline on every graph, with one target or with each graph's own.
	mainRows := func(ours, ints runner[int64], oursFloats, floats runner[float64], target func(own float64) float64) []comparison {
		return []comparison{
			compare("", facebook, ours, ints, target(10)),
			compare("", condMat, ours, ints, target(3)),
			compare("", wikiVote, ours, ints, target(2)),
			compare("", power, ours, ints, target(1.5)),
			compare("", mesh, ours, ints, target(3)),
			compare("", shuffledMesh, ours, ints, target(2)),
			compare("", rome, ours, ints, target(5)),
			compare("", floatRome, oursFloats, floats, target(4)),
			compare("", weightedFacebook, ours, ints, target(10)),
			compare("", weightedPower, ours, ints, target(6)),
			compare("", widePower, ours, ints, target(4)),
			compare("", weightedMesh, ours, ints, target(6)),
			compare("", calRange, oursFloats, floats, target(noTarget)),
			compare("", nyRange, ours, ints, target(noTarget)),
		}
	}
	ownTarget := func(own float64) float64 { return own }
	always := func(target float64) func(float64) float64 { return func(float64) float64 { return target } }

	var (
		rowWise, nextHops = allWith("RowWise", enum.RowWise()), allWith("NextHops", enum.NextHops())
		noSelf, twoCores  = withoutSelf(allWith("NoSelf", enum.NoSelf())), allWith("Workers", enum.Workers(2))
		without           = allWith("All again") // timed right beside the features, whose costs are small

		fewSources = question{sources: b.scattered(16, 1)}
		meshTable  = question{sources: b.scattered(256, 1), targets: b.scattered(512, 2)}
		oneTarget  = question{targets: b.scattered(1, 2)}
		tenNearest = question{closest: 10}
		hospitals  = question{targets: b.scattered(50, 2), closest: 3}

		nyRoutes      = b.newRouteBench(weightedNY)
		portoRoutes   = b.newRouteBench(open[int64](b, portoFile))
		twitterRoutes = b.newRouteBench(open[int64](b, twitterFile))
	)
	return []section{
		{"graphs", sizes(facebook, condMat, wikiVote, power, mesh, rome, cal, ny)},
		{"first", b.firstOutputs(ny, weightedNY, derive(generated("large mesh", b.scaled(nyFile.vertices), meshOf), "1..1000", weighted(1, 1000)))},
		{"small", b.smallCalls(weightedNY)},
		{"all", comparisons{
			title: "All pairs",
			note: "Nanoseconds a pair, for `range apsd.All(g)` with a sum. A range such as 1..1000 is that of seeded\n" +
				"weights, and float weights are the file's over 7. The sources are all vertices, but on cal 4,096 and on NY 1,024\n" +
				"with consecutive ids. The path is what `Enumerator.Method` names.",
			ours: "`All`", baseline: "Plain", perPair: true, path: true,
			rows: mainRows(all, plainSearches, all, plainSearches, ownTarget),
		}.measure},
		{"loop", comparisons{
			title: "Over the bare loop",
			note: "Nanoseconds a pair, if the iterator is passed to the function that loops, so that each triple costs a call.\n" +
				"The bare loop does that with an iterator that computes nothing.",
			ours: "`All`", baseline: "Bare loop", perPair: true, cost: true,
			rows: mainRows(allPassed, bareLoop, allPassed, bareLoop, always(1.5)),
		}.measure},
		{"boost", b.boost.ifPresent(comparisons{
			title: "Boost Graph",
			note: "Nanoseconds a pair. Boost runs its breadth-first search or Dijkstra from the same sources as plain, on its\n" +
				"`compressed_sparse_row_graph`, compiled with `g++ -O3`.",
			ours: "`All`", baseline: "Boost", perPair: true,
			rows: mainRows(all, boostSearches[int64](&b.boost), all, boostSearches[float64](&b.boost), always(1)),
		})},
		{"gonum", comparisons{
			title: "gonum",
			note:  fmt.Sprintf("Nanoseconds a pair. gonum runs its breadth-first search or Dijkstra from about %d sources.", gonumSources),
			ours:  "`All`", baseline: "gonum", perPair: true,
			rows: []comparison{
				compare("", facebook, all, gonumSearches, noTarget),
				compare("", power, all, gonumSearches, noTarget),
				compare("", rome, all, gonumSearches, noTarget),
				compare("", weightedFacebook, all, gonumSearches, noTarget),
			},
		}.measure},
		{"bulk", comparisons{
			title: "In bulk",
			note: "Times of the whole work, with a sum over every cell. NY has 1,024 scattered sources, and its table as many\n" +
				"scattered targets. Unless the graph is called prepared, the time includes any preparing. Plain runs whole\n" +
				"searches, and for metrics only counts and sums.",
			ours: "distenum", baseline: "Plain",
			rows: []comparison{
				compare("`Matrix`", nyTable, matrix, plainSearches, 8),
				compare("`Matrix`, prepared", nyTable, prepared(matrix), plainSearches, 300),
				compare("`Rows`, prepared", nyRows, prepared(rows), plainSearches, 25),
				compare("`All`, prepared", nyRows, prepared(all), plainSearches, 15),
				compare("Metrics, prepared", nyRows, prepared(summary), plainSearches, 40),
				compare("Metrics", facebook, summary, plainSearches, 60),
				compare("Metrics", condMat, summary, plainSearches, 40),
				compare("Metrics", weightedMesh, summary, plainSearches, 20),
			},
		}.measure},
		{"diameter", b.diameters(condMat, ny)},
		{"metrics", b.metricsCosts(facebook, condMat, weightedMesh)},
		{"options", comparisons{
			title: "Orders and options",
			note: "Times of the whole work. `sssd.From` runs from 16 scattered sources, and the sources and targets of the mesh\n" +
				"are scattered too. Plain keeps no next hops. For one target it is a single search, and for `Closest` it stops\n" +
				"at the tenth vertex, counting the source.",
			ours: "distenum", baseline: "Plain",
			rows: []comparison{
				compare("`RowWise`", rome, rowWise, plainSearches, 2),
				compare("`RowWise`", facebook, rowWise, plainSearches, 3),
				compare("`RowWise`", power, rowWise, plainSearches, 0.8),
				compare("`NextHops`", rome, nextHops, plainSearches, 2),
				compare("`NextHops`", facebook, nextHops, plainSearches, 2),
				compare("`sssd.From`", ny.narrowed(fewSources), fromEachSource, plainSearches, 1),
				compare("`sssd.From`", weightedNY.narrowed(fewSources), fromEachSource, plainSearches, 1),
				compare("256 `Sources` × 512 `Targets`", weightedMesh.narrowed(meshTable), all, plainSearches, 2),
				compare("All to one target", weightedNY.narrowed(oneTarget), all, oneSearch, 0.3),
				compare("`Closest(10)`", ny.narrowed(tenNearest), all, plainSearches, 1),
				compare("`Closest(10)`", weightedNY.narrowed(tenNearest), all, plainSearches, 1),
			},
		}.measure},
		{"sorted", comparisons{
			title: "Sorted",
			note: "Times of the whole work, beside plain searches from all sources and a sort of their triples, which take 16 bytes\n" +
				"each. For the 3 million closest pairs, with `NoSelf`, plain is told the final radius, which no real caller knows.\n" +
				"Bytes are the peak of the live heap that `Sorted` holds.",
			ours: "`Sorted`", baseline: "Plain", memory: true,
			rows: []comparison{
				compare("Drained", facebook, sorted, searchAndSort, 3),
				compare("Drained", rome, sorted, searchAndSort, 3),
				compare("Closest pairs", ny, closestPairs(b.scaled(3e6)), searchToRadius(b.scaled(3e6)), noTarget),
				compare("Closest pairs", streetNY, closestPairs(b.scaled(3e6)), searchToRadius(b.scaled(3e6)), 0.4),
			},
		}.measure},
		{"costs", comparisons{
			title: "What a feature costs",
			note: "Times of the whole work. The baseline is `All`, or `Rows`, without the feature. A shard's time is that of the slowest, times\n" +
				"their number. Negative weights come from random potentials on a directed copy, and the baseline is that copy\n" +
				"without them. `Closest(3)` has 50 scattered targets, and its baseline is one plain search. A breadth-first search\n" +
				"over `Graph.Neighbors` stands beside the plain one.",
			ours: "With", baseline: "Baseline", cost: true,
			rows: []comparison{
				compare("`NoSelf`", facebook, noSelf, without, 1.2),
				compare("`NoSelf`", rome, noSelf, without, 1.2),
				compare("`Read`, 512 at a time", facebook, read, without, noTarget),
				compare("`Read`, 512 at a time", rome, read, without, noTarget),
				compare("`Workers(2)`", facebook, twoCores, without, 1),
				compare("`Workers(2)`", weightedMesh, twoCores, without, 0.71),
				compare("`Workers(2)`", nyRange, twoCores, without, 0.71),
				compare("`Rows`, `Workers(2)`", facebook, rowsOnTwoCores, rows, 0.66),
				compare("`Rows`, `Workers(2)`", weightedMesh, rowsOnTwoCores, rows, 0.66),
				compare("`Context`", facebook, cancellable, without, 1.1),
				compare("`Context`", rome, cancellable, without, 1.1),
				compare("8 shards", facebook, shards(8), without, 1.3),
				compare("8 shards", rome, shards(8), without, 1.3),
				compare("16 shards", weightedMesh, shards(16), without, 1.3),
				compare("Negative weights", rome, shifted(10_000), shifted(0), 1.2),
				compare("Negative weights", weightedMesh, shifted(10_000), shifted(0), 1.2),
				compare("`Closest(3)` of few `Targets`", weightedNY.narrowed(hospitals), all, oneSearch, 1.5*3),
				compare("`Neighbors`", facebook, searchNeighbors, plainSearches, noTarget),
				compare("`Neighbors`", power, searchNeighbors, plainSearches, noTarget),
			},
		}.measure},
		{"prepare", preparing(
			weightedNY,
			derive(generated("mesh", b.scaled(100_000), meshOf), "1..1000", weighted(1, 1000)),
			derive(generated("grid", b.scaled(100_000), squareGrid), "1..1000", weighted(1, 1000)),
		)},
		{"routes", b.routes(nyRoutes, portoRoutes, twitterRoutes)},
		{"trips", b.tripLists(nyRoutes, portoRoutes, twitterRoutes)},
		{"growth", growth()},
		{"explore", exploring()},
		{"dense", comparisons{
			title: "Dense",
			note:  fmt.Sprintf("Nanoseconds a pair, on random graphs of %d vertices that have a given share of all edges.", b.scaled(denseVertices)),
			ours:  "`Dense`", baseline: "`All`", perPair: true,
			rows: b.denseRows(0.2, 2, 10, 25, 50, 90),
		}.measure},
	}
}

const denseVertices = 2000

func (b *bench) denseRows(percents ...float64) (rows []comparison) {
	for _, percent := range percents {
		random := generated(fmt.Sprintf("density %g%%", percent), b.scaled(denseVertices), func(n int) *network {
			return gen.Random(n, int(percent/100*float64(n)*float64(n-1)/2), graph.Undirected, seed)
		})
		rows = append(rows, compare("", random, dense, all, noTarget))
	}
	return rows
}
