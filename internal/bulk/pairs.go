package bulk

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/bulk/route"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search/batch/tile"
	"github.com/distenum/distenum/internal/search/route/contraction"
	"github.com/distenum/distenum/internal/stream/output"
)

// pending stands for the distance of a trip that is yet to be searched.
const pending csr.Dist = math.MaxUint64

// Pairs returns the true distance of each trip, or Inf if it is beyond the cutoff of
// q. The result is of no use if a context has ended.
//
// A sample tells what a trip costs alone. Depending on that, the others are searched one
// by one, by one search for all that share an end, or as the table of all their ends,
// and perhaps on a hierarchy that is built for them.
func Pairs(g *csr.Graph, q *query.Query, trips [][2]int) []csr.Dist {
	p := newPairs(g, q, trips)
	p.search()
	for i, trip := range trips {
		p.dists[i] = output.Cell(p.scope, int32(trip[0]), int32(trip[1]), p.dists[i])
	}
	return p.dists
}

// pairs is the work on a list of trips.
type pairs struct {
	query   *query.Query
	scope   *scope.Scope // of all pairs of the graph
	trips   [][2]int
	groups  *groups
	dists   []csr.Dist // reduced, or pending
	tracker *progress.Tracker
}

func newPairs(g *csr.Graph, q *query.Query, trips [][2]int) *pairs {
	dists := make([]csr.Dist, len(trips))
	Fill(dists, pending)
	return &pairs{query: q, scope: scope.New(g, q, new(credit.Meter)), trips: trips, dists: dists, tracker: progress.Of(q.Contexts)}
}

// search fills dists. Whichever method it picks may leave trips pending, and those are
// searched one by one at the end.
func (p *pairs) search() {
	if len(p.trips) <= 1 {
		p.sample(len(p.trips), choice.Unlimited)
		return
	}
	p.groups = groupsOf(p.trips)
	p.searchTogether()
	p.searchSingly()
}

// facts returns what package choice needs to know of the trips.
func (p *pairs) facts() choice.Trips {
	return choice.Trips{
		Graph: p.scope.Graph, Count: len(p.trips), Origins: p.groups.len(), Ends: len(p.groups.ends.Vertices),
		Backward: p.groups.turned, Workers: p.scope.Workers,
	}
}

// searchTogether measures a trip and a group, and takes the cheapest way for trips to share
// their work. If a hierarchy pays, it builds one and begins again.
func (p *pairs) searchTogether() {
	g, facts := p.scope.Graph, p.facts()
	trip := p.sample(facts.Samples()) // the cost of one trip alone
	row := choice.WholeRowCost(g)     // the cost of one search for a whole group
	if budget := facts.GroupSample(trip); budget > 0 {
		sc := borrowScratch(p.scope.Graph)
		complete := p.searchGroup(sc, 0, budget)
		if complete {
			row = choice.StepCost(g) * choice.Cost(sc.ball.Steps)
		}
		sc.release(p.scope.Graph)
	}
	var byGroup choice.Cost
	for i := range facts.Origins {
		byGroup += min(row, trip*choice.Cost(len(p.groups.of(i))))
	}

	method, saving := facts.Method(row, byGroup)
	prepared := p.prepare(saving)
	switch {
	case prepared:
		Fill(p.dists, pending) // a hierarchy rounds floats differently, and a trip may be repeated
		p.searchTogether()
		return
	case method.FindsLines():
		p.searchLines(method)
		return
	case method.Search == choice.Batches:
		p.searchBatches(method)
	}
	p.searchGroups(trip, row)
}

// searchLines picks the trips from the lines of the table of their ends.
func (p *pairs) searchLines(method choice.Method) {
	eachLine(p.scope, method, p.groups.origins.Vertices, p.groups.ends.Vertices, p.scope.Workers, func(i int, line []csr.Dist) bool {
		for _, m := range p.groups.of(i) {
			p.dists[m.trip] = line[m.end]
		}
		return true
	})
}

// sample searches up to count trips that are spread over the list, until it has spent
// budget. It returns their mean cost, or 0 if there are none.
func (p *pairs) sample(count int, budget choice.Cost) choice.Cost {
	g := p.scope.Graph
	finder := route.Borrow(p.scope.Graph, p.scope.Contexts.Ended)
	defer finder.Return()
	done, spent := 0, choice.Cost(0)
	for done < count && spent <= budget && !p.scope.Contexts.Ended() {
		stride := len(p.trips) / count
		p.searchTrip(finder, stride*done+stride/2)
		spent += finder.Cost(g)
		done++
	}
	p.tracker.SetMethod(route.Name(g))
	return spent / choice.Cost(max(done, 1))
}

func (p *pairs) searchTrip(finder *route.Finder, i int) {
	p.dists[i] = finder.Reduced(p.scope.Graph, int32(p.trips[i][0]), int32(p.trips[i][1]), boundOf(p.scope))
}

// searchSingly searches each pending trip alone. It goes group by group, since trips
// with the same origin find the same memory in the cache.
func (p *pairs) searchSingly() {
	if !slices.Contains(p.dists, pending) {
		return
	}
	Share(p.scope.Contexts, p.scope.Workers, len(p.trips), func(tasks iter.Seq[int]) {
		finder := route.Borrow(p.scope.Graph, p.scope.Contexts.Ended)
		defer finder.Return()
		for i := range tasks {
			if trip := p.groups.members[i].trip; p.dists[trip] == pending {
				p.searchTrip(finder, trip)
			}
		}
	})
}

// searchGroups tries one search for each group, as far as that is cheaper than its pending
// trips one by one. A trip alone costs about trip, and a search for a whole group about row.
func (p *pairs) searchGroups(trip, row choice.Cost) {
	Share(p.scope.Contexts, p.scope.Workers, p.groups.len(), func(tasks iter.Seq[int]) {
		sc := borrowScratch(p.scope.Graph)
		defer sc.release(p.scope.Graph)
		for i := range tasks {
			waiting := 0
			for _, m := range p.groups.of(i) {
				waiting += csr.OneIf(p.dists[m.trip] == pending)
			}
			if budget := choice.GroupSteps(p.scope.Graph, waiting, trip, row); budget > 0 {
				p.searchGroup(sc, i, budget)
			}
		}
	})
}

// searchGroup grows a ball around origin number i for at most budget steps. It reports
// whether the ball has reached the whole group.
func (p *pairs) searchGroup(sc *scratch, i int, budget float64) bool {
	g := p.scope.Graph
	group := p.groups.of(i)
	if p.groups.turned {
		g = g.Reversed()
	}
	sc.ball.StartAt(g, p.groups.origins.Vertices[i])
	complete := true
	for _, m := range group {
		end := p.groups.ends.Vertices[m.end]
		reached := sc.reach(p.scope, end, budget)
		if reached {
			p.dists[m.trip] = min(sc.ball.Dist(end), g.Inf)
		} else {
			complete = false
		}
	}
	if complete {
		p.tracker.SetMethod("a plain search for all trips that share an end")
	}
	return complete
}

// searchBatches picks the trips from the tiles of the table of their ends. Those of a
// batch that is given up stay pending.
func (p *pairs) searchBatches(method choice.Method) {
	q := *p.query
	meter := new(credit.Meter)
	sources, targets := p.groups.sides()
	q.Sources, q.Targets = subsetOf(sources), subsetOf(targets)
	s := scope.New(p.scope.Graph, &q, meter)
	if method.Backward {
		s = s.Reversed(meter)
	}
	NewJob(s, method).Each(func(t *tile.Tile) {
		for lane, origin := range t.Sources {
			for _, m := range p.groups.of(int(p.groups.origins.Find(origin))) {
				column := t.Find(p.groups.ends.Vertices[m.end])
				p.dists[m.trip] = t.Dist(t.Format.Get(column.Block, lane))
			}
		}
	})
}

func subsetOf(vertices []int32) query.Subset {
	subset := query.Subset{Given: true, Vertices: make([]int, len(vertices))}
	for i, v := range vertices {
		subset.Vertices[i] = int(v)
	}
	return subset
}

// prepare tries to build a hierarchy, with a table of the distances at its top, for a part
// of the cost that it would save. It reports whether it has.
func (p *pairs) prepare(saving choice.Cost) bool {
	budget, ok := choice.PrepareBudget(p.scope.Graph, saving)
	if !ok {
		return false
	}
	p.scope, ok = prepareFor(p.scope, func(ctx context.Context, encoded *csr.Graph) (*csr.Hierarchy, error) {
		h, err := contraction.BuildWithin(ctx, encoded, p.scope.Workers, budget)
		if h != nil {
			contraction.Tabulate(ctx, encoded, h)
		}
		return h, err
	})
	return ok
}
