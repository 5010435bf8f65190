package cases

import (
	"fmt"
	"slices"
	"strings"
)

// A Call is a function of the library.
type Call string

// The calls. From and Distance are made in a loop, for each source or trip.
const (
	All      Call = "All"
	RowWise  Call = "RowWise"
	Sorted   Call = "Sorted"
	From     Call = "From"
	Rows     Call = "Rows"
	Matrix   Call = "Matrix"
	Metrics  Call = "metrics.Of"
	Diameter Call = "Diameter"
	Pairs    Call = "Pairs"
	Distance Call = "Distance"
)

func (c Call) takesTrips() bool { return c == Pairs || c == Distance }

// A Pick chooses vertices on any graph. The zero Pick takes all. A smaller Pick is
// part of a larger one of the same layout, so that one request can contain another.
type Pick struct {
	Layout Layout
	Count  int
}

// A Layout says where the vertices of a Pick lie.
type Layout string

// The layouts.
const (
	Near      Layout = "near"           // around one centre
	Stray     Layout = "near + 1 stray" // and one more, at a dead end if there is one
	Scattered Layout = "scattered"
	Others    Layout = "others" // scattered by another draw
)

func near(count int) Pick      { return Pick{Near, count} }
func stray(count int) Pick     { return Pick{Stray, count} }
func scattered(count int) Pick { return Pick{Scattered, count} }
func others(count int) Pick    { return Pick{Others, count} }

func (p Pick) String() string {
	if p == (Pick{}) {
		return "all"
	}
	return fmt.Sprintf("%d %s", p.Count, p.Layout)
}

// A Request is a call with its options, in terms that fit any graph.
//
// For Pairs and Distance, the sources and targets are matched one to one, and the
// shorter list is repeated. With a Ball, each trip goes instead to the edge of that
// ball around its source.
type Request struct {
	Call             Call
	Sources, Targets Pick
	Ball             int // if positive, Within the radius in which a typical vertex has Ball vertices
	Closest          int // if positive
	Reachable        bool
}

// String returns a name such as "Matrix, 8 near × 8 near, Closest(3)".
func (r Request) String() string {
	if r.Call.takesTrips() && r.Ball > 0 {
		return fmt.Sprintf("%s, %v to ball of %d", r.Call, r.Sources, r.Ball)
	}
	if r.Call.takesTrips() {
		return fmt.Sprintf("%s, %v to %v", r.Call, r.Sources, r.Targets)
	}
	parts := []string{string(r.Call), fmt.Sprintf("%v × %v", r.Sources, r.Targets)}
	if r.Ball > 0 {
		parts = append(parts, fmt.Sprintf("Within(ball of %d)", r.Ball))
	}
	if r.Closest > 0 {
		parts = append(parts, fmt.Sprintf("Closest(%d)", r.Closest))
	}
	if r.Reachable {
		parts = append(parts, "Reachable")
	}
	return strings.Join(parts, ", ")
}

// by returns r once for each of the calls.
func (r Request) by(calls ...Call) (requests []Request) {
	for _, call := range calls {
		r.Call = call
		requests = append(requests, r)
	}
	return requests
}

// Requests lists what is asked of every family.
var Requests = slices.Concat(
	// Whole rows.
	Request{Sources: scattered(1)}.by(All, From, Rows),
	Request{Sources: scattered(2)}.by(All, Rows),
	Request{Sources: scattered(8)}.by(All, RowWise, Rows, Metrics),
	Request{Sources: scattered(4), Reachable: true}.by(Sorted),
	Request{Sources: scattered(32)}.by(All, Rows),
	Request{Sources: near(16)}.by(RowWise, Rows),
	Request{Sources: scattered(16), Reachable: true}.by(All, Metrics),

	// All pairs that have a path, which is affordable only if the components are small.
	Request{Reachable: true}.by(All, RowWise, Sorted, Metrics),
	Request{}.by(Diameter),

	// Tables.
	Request{Sources: near(2), Targets: near(2)}.by(All, Matrix),
	Request{Sources: near(36), Targets: near(36)}.by(All, Matrix),
	Request{Sources: stray(36), Targets: near(36)}.by(All, Matrix),
	Request{Sources: near(200), Targets: near(200)}.by(Matrix),
	Request{Sources: near(200), Targets: near(4)}.by(RowWise, Matrix),
	Request{Sources: near(4), Targets: near(200)}.by(Matrix),
	Request{Sources: scattered(2), Targets: others(32)}.by(Matrix),
	Request{Sources: scattered(8), Targets: others(8)}.by(All, Matrix),
	Request{Sources: scattered(32), Targets: others(32)}.by(Matrix),
	Request{Sources: scattered(20), Targets: others(2)}.by(All, Matrix),

	// Cutoffs by distance.
	Request{Ball: 5}.by(All, Sorted, Metrics),
	Request{Ball: 15}.by(All, RowWise),
	Request{Sources: scattered(1), Ball: 30}.by(All, From),
	Request{Sources: scattered(200), Ball: 30}.by(All, Rows),
	Request{Sources: scattered(32), Ball: 1000}.by(All, Metrics),
	Request{Sources: near(64), Ball: 1000}.by(All),
	Request{Targets: others(50), Ball: 15}.by(All),
	Request{Sources: scattered(200), Targets: others(200), Ball: 300}.by(Matrix),

	// Cutoffs by count.
	Request{Closest: 5}.by(All, Metrics),
	Request{Sources: scattered(200), Closest: 10}.by(All, Sorted, From),
	Request{Sources: scattered(200), Targets: others(50), Closest: 1}.by(All, Matrix),
	Request{Targets: others(4000), Closest: 4}.by(All),
	Request{Sources: stray(36), Targets: near(36), Closest: 3}.by(Matrix),

	// Trips.
	Request{Sources: scattered(1), Targets: others(1)}.by(Pairs, Distance),
	Request{Sources: scattered(16), Targets: others(16)}.by(Pairs, Distance),
	Request{Sources: scattered(1), Targets: others(50)}.by(Pairs),
	Request{Sources: scattered(16), Targets: others(1)}.by(Pairs),
	Request{Sources: scattered(500), Ball: 30}.by(Pairs, Distance),
)
