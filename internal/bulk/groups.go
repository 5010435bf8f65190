package bulk

import "github.com/distenum/distenum/internal/search/route/ball"

// groups sorts a list of trips by the end that has fewer distinct vertices, called
// the origin. One search from an origin can serve its whole group.
type groups struct {
	origins, ends ball.Numbering // the distinct vertices on the two sides
	turned        bool           // whether the origins are the targets

	// The group of origin i is members[starts[i]:starts[i+1]].
	starts  []int
	members []member
}

// A member is a trip in its group.
type member struct {
	trip int   // the index in the list
	end  int32 // the number of its other end
}

// groupsOf groups a list of trips, in time and memory linear in its length.
func groupsOf(trips [][2]int) *groups {
	g := new(groups)
	numbers := make([][2]int32, len(trips)) // by trip: the numbers of its source and its target
	g.origins.Reset()
	g.ends.Reset()
	for i, trip := range trips {
		numbers[i] = [2]int32{g.origins.Of(int32(trip[0])), g.ends.Of(int32(trip[1]))}
	}
	origin, end := 0, 1
	if len(g.ends.Vertices) < len(g.origins.Vertices) {
		g.turned = true
		g.origins, g.ends = g.ends, g.origins
		origin, end = end, origin
	}

	// In this counting sort, each start is first the end of its group, and moves down.
	g.starts = make([]int, g.len()+1)
	g.members = make([]member, len(trips))
	for _, n := range numbers {
		g.starts[n[origin]]++
	}
	for i := range g.len() {
		g.starts[i+1] += g.starts[i]
	}
	for i, n := range numbers {
		g.starts[n[origin]]--
		g.members[g.starts[n[origin]]] = member{i, n[end]}
	}
	return g
}

func (g *groups) len() int { return len(g.origins.Vertices) }

// of returns the group of origin number i.
func (g *groups) of(i int) []member { return g.members[g.starts[i]:g.starts[i+1]] }

// sides returns the distinct sources and targets.
func (g *groups) sides() (sources, targets []int32) {
	if g.turned {
		return g.ends.Vertices, g.origins.Vertices
	}
	return g.origins.Vertices, g.ends.Vertices
}
