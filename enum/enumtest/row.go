package enumtest

import (
	"slices"

	"github.com/distenum/distenum/graph"
)

// row holds the pairs that Closest chooses among, by target, and knows which came.
type row[W graph.Weight] struct {
	*checker[W]
	pairs []pair[W]
	came  []bool
	count int

	// Under Closest a pair nearer than sure must come, and one farther than limit
	// must not. They differ only if the query may or may not ask for some pair.
	sure, limit W
	due         int // the least number of pairs
}

func (c *checker[W]) newRow(pairTo func(v int) pair[W]) *row[W] {
	r := &row[W]{checker: c, came: make([]bool, c.n), pairs: make([]pair[W], c.n)}
	var allowed, required []W
	for v := range r.pairs {
		p := pairTo(v)
		r.pairs[v] = p
		if r.required(p) {
			required = append(required, p.dist)
		}
		if c.excludedBy(p) == "" {
			allowed = append(allowed, p.dist)
		}
	}
	if k := c.query.Closest; c.query.HasClosest && k > 0 {
		r.sure = kthLeast(allowed, k)
		r.limit = kthLeast(required, k)
		r.due = min(k, len(required))
	}
	return r
}

// kthLeast counts from 1, and returns Inf if the list is too short.
func kthLeast[W graph.Weight](list []W, k int) W {
	if k > len(list) {
		return graph.Inf[W]()
	}
	slices.Sort(list)
	return list[k-1]
}

// required reports whether p must come, Closest aside.
func (r *row[W]) required(p pair[W]) bool {
	return r.excludedBy(p) == "" && !r.atCutoff(p)
}

// admit counts a pair that has come.
func (r *row[W]) admit(from, to int) error {
	r.came[to] = true
	r.count++
	switch d := r.pairs[to].dist; {
	case !r.query.HasClosest:
	case r.count > r.query.Closest:
		return broken(from, to, noneExtra, "Closest rules it out; %d came before it", r.count-1)
	case r.less(r.limit, d):
		return broken(from, to, noneExtra, "Closest rules it out; its distance is %s, and the closest end at %s", show(d), show(r.limit))
	}
	return nil
}

// checkWhole returns an error if a pair is missing.
func (r *row[W]) checkWhole() error {
	var nearest *pair[W]
	for v, p := range r.pairs {
		if r.came[v] || !r.required(p) {
			continue
		}
		if !r.query.HasClosest || r.query.Closest > 0 && r.less(p.dist, r.sure) {
			return missing(p)
		}
		if nearest == nil || p.dist < nearest.dist {
			nearest = &p
		}
	}
	if r.count < r.due {
		return missing(*nearest)
	}
	return nil
}

func missing[W graph.Weight](p pair[W]) error {
	return broken(p.from, p.to, noneMissing, "it never came; its distance is %s", show(p.dist))
}
