package contraction

import (
	"github.com/distenum/distenum/internal/csr"
)

// witnessEffort is the number of arcs that a search may follow for each arc of
// its source.
const witnessEffort = 32

// prune drops the arcs of o for which a short search finds a witness.
func (b *builder) prune(o *overlay) {
	b.needed = resize(b.needed, len(o.arcs))
	b.inParallel(o.len(), func(w *worker, v int32) int {
		return w.findWitnesses(b.g.Arithmetic, o, v, b.needed[o.spans[v].first:])
	})
	// The needed arcs move together. Each arc is copied, and stays only if it is counted.
	arcs, needed := o.arcs, b.needed
	kept := 0
	b.inOrder(o.len(), func(v int32) int {
		s := o.spans[v]
		end := kept
		for i := s.first; i < s.end; i++ {
			arcs[end] = arcs[i]
			end += csr.OneIf(needed[i])
		}
		o.spans[v] = span{int32(kept), int32(end)}
		kept = end
		return listWork + int(s.end-s.first)
	})
	o.arcs = arcs[:kept]
}

// findWitnesses sets needed[i] to whether arc i of source is needed, for want of a
// witness. It returns its work.
//
// The label of a vertex is at least the length of some path to it, and above the weight
// of every arc on that path. The label of a neighbour starts just above the weight of
// its arc: adding 1 to a Dist gives the next greater value, also for floats. So an arc
// has a witness as soon as the label of its head is down to its weight.
func (w *worker) findWitnesses(r csr.Arithmetic, o *overlay, source int32, needed []bool) int {
	own := o.list(source)
	label := w.label
	label[source] = 0
	for _, a := range own {
		label[a.head] = a.weight + 1
	}
	reached := 0 // the count of w.reached
	steps := 0
	effort := witnessEffort * min(len(own), 1<<20) // the cap keeps it within 32 bits

	// The search needs no queue: it goes on from the neighbours, nearest first, and then
	// from what they have reached. Its radius is the weight of the heaviest arc that has
	// no witness yet. The lightest arc cannot have one.
	heaviest := len(own) - 1
	for next, end := 0, len(own); next < end && heaviest > 0 && steps < effort; next++ {
		var v int32
		var dist csr.Dist
		if next < len(own) {
			v = own[next].head
			dist = min(label[v], own[next].weight)
		} else {
			v = w.reached[next-len(own)]
			dist = label[v]
		}
		if radius := own[heaviest].weight; dist < radius {
			var followed int
			reached, followed = w.relax(r, o.list(v), dist, radius, reached)
			steps += followed + scanSteps
			for heaviest > 0 && label[own[heaviest].head] <= own[heaviest].weight {
				heaviest--
			}
		}
		if next == len(own)-1 { // the neighbours are done
			end += reached
		}
	}

	for i, a := range own {
		needed[i] = label[a.head] > a.weight
		label[a.head] = unlabelled
	}
	for _, v := range w.reached[:reached] {
		label[v] = unlabelled
	}
	label[source] = unlabelled
	return listWork + copyWork*len(own) + witnessWork*steps
}

// relax follows the arcs in list, of a vertex at dist, as far as radius. It is given the
// count of vertices in w.reached, and returns the new count and the number of arcs that
// it has followed.
func (w *worker) relax(r csr.Arithmetic, list []arc, dist, radius csr.Dist, count int) (newCount, followed int) {
	label, reached := w.label, w.reached
	list = list[:min(len(list), maxDegree)]
	for i, a := range list {
		// The second term keeps a label above every arc on its path, even if a weight is
		// zero or is lost in rounding.
		sum := max(r.Add(dist, a.weight), max(dist, a.weight)+1)
		if sum > radius {
			return count, i
		}
		old := label[a.head]
		label[a.head] = min(old, sum)
		reached[count] = a.head // it stays only if it is counted, which takes no branch
		count += csr.OneIf(old == unlabelled)
	}
	return count, len(list)
}
