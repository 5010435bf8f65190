package bulk

import (
	"iter"
	"slices"

	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/query/progress"
	"github.com/distenum/distenum/internal/query/scope"
	"github.com/distenum/distenum/internal/search"
	"github.com/distenum/distenum/internal/search/route/climb"
	"github.com/distenum/distenum/internal/stream/output"
)

// Lines finds a small table on a hierarchy, a line at a time. A line is a row or, if the
// method runs backward, a column. Its origin is the vertex that it is searched from, and
// its ends are the vertices of its cells. Each goroutine needs Lines of its own.
//
// The first lines come from plain searches, which ignore the hierarchy, for as long as
// those stay within a budget. They win if the ends are near, the cutoff is low or the
// component is small. Once one has run out of budget, all other lines use the hierarchy.
type Lines struct {
	// Steps counts the work so far.
	Steps int64

	scope       *scope.Scope
	method      choice.Method
	ends        []int32        // one for each cell of a line
	allVertices bool           // whether ends[v] is v for every vertex
	limit       csr.Dist       // the greatest reduced distance that the scope may want
	hierarchy   *csr.Hierarchy // in the direction of the lines
	scratch     *scratch

	plain           *csr.Graph // in that direction too, or nil once plain searches have lost
	budget, perLine float64    // the steps that they have left, and that each line adds
	bucketsFilled   bool       // whether meet has climbed from the ends
}

// NewLines returns Lines for about count origins, by the method Meetings or Sweeps. The
// caller must Release them.
func NewLines(s *scope.Scope, method choice.Method, ends []int32, count int) *Lines {
	g := s.Graph
	l := &Lines{scope: s, method: method, ends: ends, hierarchy: g.Hierarchy, plain: g, scratch: borrowScratch(g)}
	l.limit = s.GreatestLimit()
	l.allVertices = slices.Equal(ends, g.Vertices)
	l.budget, l.perLine = choice.PlainLineSteps(g, method.Cost, count)
	if !method.Backward {
		return l
	}
	l.hierarchy = g.Hierarchy.Reversed()
	l.plain = nil // the chance is not worth reversing the graph, unless there is a cutoff
	if g.Undirected || s.Within {
		l.plain = g.Reversed()
	}
	return l
}

// Release gives back the memory of l.
func (l *Lines) Release() { l.scratch.release(l.scope.Graph) }

// Name says which search finds the lines.
func (l *Lines) Name() string {
	switch {
	case l.plain != nil:
		return "plain searches that stop at the targets"
	case l.method.Search == choice.Meetings:
		return "hierarchy climbs from both ends"
	}
	return "hierarchy sweeps, one source at a time"
}

// MostSteps bounds the steps of one Find. That runs at most len(ends) + 2 searches: a plain
// one, one from the origin and one from each end. Each reads the graph, or the hierarchy
// and its table, at most once. The factor 4 is a margin that is not derived: only unbounded
// plans use the result, to state how long one wait could be.
func (l *Lines) MostSteps() int64 {
	g, h := l.scope.Graph, l.hierarchy
	size := 2*int64(g.N) + int64(len(g.Heads)+len(h.Up.Heads)+len(h.Down.Heads)) + int64(h.Table.Size)*int64(h.Table.Size)
	return search.Product(4*int64(len(l.ends)+2), size)
}

// Find writes the reduced distances from origin to line, with Inf beyond the scope's
// greatest limit. It reports false if a context has ended.
func (l *Lines) Find(origin int32, line []csr.Dist) bool {
	if l.plain != nil {
		found := l.findPlainly(origin, line)
		if found {
			return true
		}
		l.plain = nil
	}
	if l.method.Search == choice.Sweeps {
		l.sweep(origin, line)
	} else {
		met := l.meet(origin, line)
		if !met {
			return false
		}
	}
	if g := l.scope.Graph; !g.Weighted() {
		for i, d := range line {
			line[i] = g.FromHierarchy(d)
		}
	}
	if l.scope.Within {
		for i, d := range line {
			line[i] = l.cut(d)
		}
	}
	return true
}

// cut returns d, or Inf if d is beyond the limit.
func (l *Lines) cut(d csr.Dist) csr.Dist {
	if d > l.limit {
		return l.scope.Graph.Inf
	}
	return d
}

// findPlainly reports whether a plain search has found the line within its budget.
func (l *Lines) findPlainly(origin int32, line []csr.Dist) bool {
	ball := &l.scratch.ball
	ball.StartAt(l.plain, origin)
	var found bool
	switch {
	case l.scope.Closest < len(l.ends) && l.plain.Potential == nil: // reduced distances come in another order
		found = l.reachClosest(origin, line)
	case l.allVertices:
		found = l.fillBall(line)
	default:
		found = l.reachEnds(line)
	}
	l.Steps += ball.Steps
	l.budget += l.perLine - float64(ball.Steps)
	return found
}

// fillBall is findPlainly for a line with a cell for every vertex. It fills the line with
// Inf and writes only the vertices that the search has touched, which are few if it stays
// within its budget.
func (l *Lines) fillBall(line []csr.Dist) bool {
	filled := l.scratch.fill(l.scope, l.budget)
	if !filled {
		return false
	}
	Fill(line, l.plain.Inf)
	ball := &l.scratch.ball
	for _, v := range ball.Labelled() {
		line[v] = l.cut(ball.Dist(v))
	}
	return true
}

// reachEnds is findPlainly for other lines. It searches only as far as the ends lie.
func (l *Lines) reachEnds(line []csr.Dist) bool {
	ball := &l.scratch.ball
	radius := ball.Radius() // all distances up to it are final
	for i, end := range l.ends {
		if ball.Dist(end) > radius {
			reached := l.scratch.reach(l.scope, end, l.budget)
			if !reached {
				return false
			}
			radius = ball.Radius()
		}
		line[i] = l.cut(ball.Dist(end))
	}
	return true
}

// reachClosest is findPlainly for a scope with Closest, whose ends are its targets. It leaves
// Inf for the targets beyond the closest, since those would be dropped anyway.
func (l *Lines) reachClosest(origin int32, line []csr.Dist) bool {
	s := l.scope
	ball := &l.scratch.ball
	Fill(line, l.plain.Inf)
	missing := s.Closest
	for ball.Radius() < boundOf(s) {
		v := ball.Next()
		if missing > 0 && s.Targets.Has(v) && (v != origin || !s.NoSelf) {
			line[s.Targets.Place(v)] = l.cut(ball.Dist(v))
			missing--
		}
		if missing == 0 {
			break
		}
		if float64(ball.Steps+int64(l.plain.Degree(v))) >= l.budget || s.Contexts.Ended() {
			return false
		}
		ball.Take(boundOf(s))
	}
	return true
}

// sweep finds a line by one sweep over the whole hierarchy.
func (l *Lines) sweep(origin int32, line []csr.Dist) {
	dist, position := l.scratch.sweeps.Row(l.hierarchy, origin), l.hierarchy.Position
	for i, v := range l.ends {
		line[i] = dist[position[v]]
	}
	swept, core := climb.SweepCost(l.hierarchy)
	l.Steps += int64(swept + core)
}

// meet finds a line by a climb of the hierarchy from the origin, which meets the climbs
// from all ends. Those run once, for the first line. It reports false if a context has
// ended.
func (l *Lines) meet(origin int32, line []csr.Dist) bool {
	meetings := &l.scratch.meetings
	if !l.bucketsFilled {
		meetings.Start(l.hierarchy)
		for _, v := range l.ends {
			if l.scope.Contexts.Ended() {
				return false
			}
			meetings.AddTarget(v)
		}
		l.bucketsFilled = true
		l.Steps += meetings.Steps
	}
	before := meetings.Steps
	meetings.Row(origin, line)
	l.Steps += meetings.Steps - before
	return true
}

// eachLine calls visit with the index and the line of every origin, from up to the given
// number of workers, until visit returns false or a context ends. With one worker the
// lines come in order, on the calling goroutine.
func eachLine(s *scope.Scope, method choice.Method, origins, ends []int32, workers int, visit func(i int, line []csr.Dist) bool) {
	tracker := progress.Of(s.Contexts)
	count := (len(origins) + workers - 1) / workers
	Share(s.Contexts, workers, len(origins), func(tasks iter.Seq[int]) {
		lines := NewLines(s, method, ends, count)
		defer lines.Release()
		line := make([]csr.Dist, len(ends))
		for i := range tasks {
			found := lines.Find(origins[i], line)
			if !found {
				return
			}
			tracker.SetMethod(lines.Name())
			if !visit(i, line) {
				return
			}
		}
	})
}

// LineRows yields the rows of s by ascending source, each valid until the next. The method
// must be Meetings or Sweeps, forward.
func LineRows(s *scope.Scope, method choice.Method, columns Columns) iter.Seq2[int32, []csr.Dist] {
	sources := slices.Sorted(slices.Values(s.Sources))
	return func(yield func(int32, []csr.Dist) bool) {
		eachLine(s, method, sources, columns.List, 1, func(i int, row []csr.Dist) bool {
			output.Cells(s, sources[i], columns.List, row)
			return yield(sources[i], row)
		})
	}
}
