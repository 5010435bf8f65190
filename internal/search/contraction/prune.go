package contraction

import (
	"github.com/distenum/distenum/internal/branchless"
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
	arcs, needed, kept := o.arcs, b.needed, 0
	b.inOrder(o.len(), func(v int32) int {
		s, end := o.spans[v], kept
		for i := s.first; i < s.end; i++ {
			arcs[end] = arcs[i]
			end += branchless.OneIf(needed[i])
		}
		o.spans[v], kept = span{int32(kept), int32(end)}, end
		return listWork + int(s.end-s.first)
	})
	o.arcs = arcs[:kept]
}

// findWitnesses notes which arcs of source are needed, for want of a witness,
// and returns its work.
//
// The label of a vertex is at least the length of some path to it, and above the
// weight of every arc on that path. So an arc has a witness as soon as the label
// of its head is down to its weight.
func (w *worker) findWitnesses(r csr.Arithmetic, o *overlay, source int32, needed []bool) int {
	own, label := o.list(source), w.label
	label[source] = 0
	for _, a := range own {
		label[a.head] = a.weight + 1
	}
	reached, steps := 0, 0
	effort := witnessEffort * min(len(own), 1<<20)

	// The search needs no queue: it goes on from the neighbours, nearest first,
	// and then from what they reached. The heaviest arc in doubt limits its radius.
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
		if next == len(own)-1 {
			end += reached
		}
	}

	for i, a := range own {
		needed[i], label[a.head] = label[a.head] > a.weight, unlabelled
	}
	for _, v := range w.reached[:reached] {
		label[v] = unlabelled
	}
	label[source] = unlabelled
	return listWork + copyWork*len(own) + witnessWork*steps
}

// relax follows the arcs of a vertex at dist as far as radius. It returns the new
// length of w.reached and the number of arcs that it followed.
func (w *worker) relax(r csr.Arithmetic, list []arc, dist, radius csr.Dist, count int) (newCount, followed int) {
	label, reached := w.label, w.reached
	list = list[:min(len(list), maxDegree)]
	for i, a := range list {
		// The second term matters if a weight is zero or is lost in rounding.
		sum := max(r.Add(dist, a.weight), max(dist, a.weight)+1)
		if sum > radius {
			return count, i
		}
		old := label[a.head]
		label[a.head], reached[count] = min(old, sum), a.head
		count += branchless.OneIf(old == unlabelled)
	}
	return count, len(list)
}
