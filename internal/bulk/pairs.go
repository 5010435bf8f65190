package bulk

import (
	"context"
	"iter"
	"math"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/route"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/search/contraction"
	"github.com/distenum/distenum/internal/sink"
	"github.com/distenum/distenum/internal/tile"
)

// pending stands for the distance of a trip that is yet to be searched.
const pending csr.Dist = math.MaxUint64

const (
	// The cost of a trip is sampled from one of tripsPerSample, and at most mostSamples.
	tripsPerSample, mostSamples = 16, 32

	// A list is dense if it has at least this part of the table of its ends.
	denseDivisor = 4

	// preparedTripUnits is about the cost of a trip on the hierarchy of a road graph.
	preparedTripUnits = 8000
)

// Pairs returns the true distance of each trip, or Inf if it is beyond the cutoff of
// q. The result is of no use if a context has ended.
//
// A sample tells what a trip costs alone. Depending on that, the rest are searched one
// by one, by one search for all that share an end, or as the table of all their ends,
// and perhaps on a hierarchy that is built for them.
func Pairs(g *csr.Graph, q *query.Query, trips [][2]int) []csr.Dist {
	p := newPairs(g, q, trips)
	p.search()
	for i, trip := range trips {
		p.dists[i] = sink.Cell(p.scope, int32(trip[0]), int32(trip[1]), p.dists[i])
	}
	return p.dists
}

// pairs is the work on a list of trips. Its costs are in the units of chooseMethod.
type pairs struct {
	query  *query.Query
	scope  *scope.Scope // of all pairs of the graph
	trips  [][2]int
	groups *groups
	dists  []csr.Dist // reduced, or pending
}

func newPairs(g *csr.Graph, q *query.Query, trips [][2]int) *pairs {
	dists := make([]csr.Dist, len(trips))
	Fill(dists, pending)
	return &pairs{query: q, scope: scope.New(g, q, new(credit.Meter)), trips: trips, dists: dists}
}

func (p *pairs) search() {
	if len(p.trips) <= 1 {
		p.sample(math.Inf(1))
		return
	}
	p.groups = groupsOf(p.trips)
	if p.scope.Graph.Hierarchy != nil {
		p.searchPrepared()
	} else {
		p.searchUnprepared()
	}
}

// searchPrepared chooses between single trips and the table of their ends.
func (p *pairs) searchPrepared() {
	sources, targets := p.groups.sides()
	table := planTable(p.scope, sources, targets, p.groups.turned, p.scope.Workers)

	// With a table of the top, near and far trips cost about the same. In a core they do not.
	_, trip := chooseMethod(table.hierarchy, 1, 1, 1, 1)
	if table.hierarchy.Table.Size == 0 {
		trip = p.sample(table.cost / raceDivisor)
	}
	singles := trip * math.Ceil(float64(len(p.trips))/float64(p.scope.Workers))
	switch {
	case singles <= table.cost:
		p.searchSingly()
	case table.method != byBatches:
		table.each(func(i int, line []csr.Dist) bool {
			for _, m := range p.groups.of(i) {
				p.dists[m.trip] = line[m.end]
			}
			return true
		})
	case !p.searchBatches():
		p.searchSingly()
	}
}

// searchUnprepared chooses among a hierarchy, batches, and plain searches by group.
func (p *pairs) searchUnprepared() {
	g, origins := p.scope.Graph, p.groups.len()
	whole := plainUnits(g) * sizeOf(g)
	trip := p.sample(whole * float64(origins) / sharing(g, origins, false) / raceDivisor)

	// In a dense list all groups have about the same ends. If one search reaches them
	// early, they lie close together, and the others will too.
	row, compact := whole, false
	dense := float64(len(p.trips))*denseDivisor >= float64(origins)*float64(len(p.groups.ends.Vertices))
	if dense && origins > leastLanes {
		sc := borrowScratch()
		if p.searchGroup(sc, 0, trip) {
			row = plainUnits(g) * float64(sc.ball.Steps)
			compact = row < whole/2
		}
		sc.release()
	}

	var byGroup float64
	for i := range origins {
		byGroup += min(row, trip*float64(len(p.groups.of(i))))
	}
	batches := row * float64(origins) / sharing(g, origins, compact)
	switch {
	case p.prepare(min(byGroup, batches) - preparedTripUnits*float64(len(p.trips))):
		p.searchPrepared()
	case batches < byGroup && p.searchBatches():
	default:
		p.searchGroups(trip)
	}
}

// sample searches some trips that are spread over the list, until it has spent
// budget, and returns their mean cost.
func (p *pairs) sample(budget float64) float64 {
	g, finder := p.scope.Graph, route.Borrow()
	defer finder.Return()
	units := plainUnits(g)
	if g.Hierarchy != nil {
		units = dijkstraUnits // of the search in its core
	}
	samples := min((len(p.trips)+tripsPerSample-1)/tripsPerSample, mostSamples)
	done, spent := 0, 0.0
	for done < samples && spent <= budget && p.scope.Contexts.Err() == nil {
		p.searchTrip(finder, len(p.trips)/samples*done+len(p.trips)/samples/2)
		spent += units * float64(finder.Steps(g))
		done++
	}
	return spent / float64(max(done, 1))
}

func (p *pairs) searchTrip(finder *route.Finder, i int) {
	p.dists[i] = finder.Reduced(p.scope.Graph, int32(p.trips[i][0]), int32(p.trips[i][1]), boundOf(p.scope))
}

// searchSingly searches each pending trip alone. It goes group by group, since trips
// with the same origin find the same memory in the cache.
func (p *pairs) searchSingly() {
	share(p.scope.Contexts, p.scope.Workers, len(p.trips), func(_ int, tasks iter.Seq[int]) {
		finder := route.Borrow()
		defer finder.Return()
		for i := range tasks {
			if trip := p.groups.members[i].trip; p.dists[trip] == pending {
				p.searchTrip(finder, trip)
			}
		}
	})
}

// searchGroups tries one search for each group, and searches the trips that those
// leave over one by one, at about tripCost each.
func (p *pairs) searchGroups(tripCost float64) {
	share(p.scope.Contexts, p.scope.Workers, p.groups.len(), func(_ int, tasks iter.Seq[int]) {
		sc := borrowScratch()
		defer sc.release()
		for i := range tasks {
			p.searchGroup(sc, i, tripCost)
		}
	})
	p.searchSingly()
}

// searchGroup grows a ball around origin number i, and reports whether it has reached
// the whole group. Unless even a whole search costs less than the trips one by one,
// the ball gets only a part of their cost.
func (p *pairs) searchGroup(sc *scratch, i int, tripCost float64) bool {
	g, group, waiting := p.scope.Graph, p.groups.of(i), 0
	for _, m := range group {
		if p.dists[m.trip] == pending {
			waiting++
		}
	}
	singles := float64(waiting) * tripCost / plainUnits(g)
	budget := singles / raceDivisor
	switch {
	case waiting > 1 && singles >= sizeOf(g):
		budget = math.Inf(1)
	case waiting < raceDivisor: // the budget would not even cover one trip
		return false
	}
	if p.groups.turned {
		g = g.Reversed()
	}
	sc.ball.StartAt(g, p.groups.origins.Vertices[i])
	complete := true
	for _, m := range group {
		if end := p.groups.ends.Vertices[m.end]; sc.reach(p.scope, end, budget) {
			p.dists[m.trip] = min(sc.ball.Dist(end), g.Inf)
		} else {
			complete = false
		}
	}
	return complete
}

// searchBatches picks the trips from the tiles of the table of their ends. It reports
// false if that table is not one for batches, and has then done nothing.
func (p *pairs) searchBatches() bool {
	q, meter := *p.query, new(credit.Meter)
	sources, targets := p.groups.sides()
	q.Sources, q.Targets = subsetOf(sources), subsetOf(targets)
	s := scope.New(p.scope.Graph, &q, meter)
	if p.groups.turned {
		s = s.Reversed(meter)
	}
	job, ok := NewJob(s)
	if !ok {
		return false
	}
	job.Each(func(t *tile.Tile) {
		for lane, origin := range t.Sources {
			for _, m := range p.groups.of(int(p.groups.origins.Find(origin))) {
				column := t.Find(p.groups.ends.Vertices[m.end])
				p.dists[m.trip] = t.Dist(t.Format.Get(column.Block, lane))
			}
		}
	})
	return true
}

func subsetOf(vertices []int32) query.Subset {
	subset := query.Subset{Given: true, Vertices: make([]int, len(vertices))}
	for i, v := range vertices {
		subset.Vertices[i] = int(v)
	}
	return subset
}

// prepare tries to build a hierarchy with a table for part of what it would save, and
// reports whether it has.
func (p *pairs) prepare(saving float64) bool {
	g, ok := prepareFor(p.scope, saving, func(ctx context.Context, encoded *csr.Graph, budget int64) (*csr.Hierarchy, error) {
		h, err := contraction.BuildWithin(ctx, encoded, p.scope.Workers, budget)
		if h != nil {
			contraction.Tabulate(ctx, encoded, h)
		}
		return h, err
	})
	if ok {
		p.scope = p.scope.On(g)
	}
	return ok
}
