package climb

import (
	"github.com/distenum/distenum/internal/csr"
	"github.com/distenum/distenum/internal/search/route/ball"
)

// Potential gives the distance from any position to the nearest of some seeds, and works
// out only what it is asked for (lazy RPHAST: Strasser and Zeitz, 2021).
//
// One climb from the seeds, against the arcs, finds all ways down to them. The distance of
// a position is then its way down, or an arc up plus the distance from there. Answers are
// remembered, so a neighbour of a position that was asked for costs only a few steps.
//
// The zero Potential is ready for Aim.
type Potential struct {
	// Steps counts the work of all calls.
	Steps int64

	hierarchy *csr.Hierarchy
	top       int32
	in        climb
	reversed  csr.Table
	core      ball.Ball // grows from the entries of the climb, if there is no table

	known ball.Numbering // of positions
	dist  []csr.Dist     // by number in known; at most Inf
}

// Aim starts afresh on h, from seeds whose distances are below Inf.
func (p *Potential) Aim(h *csr.Hierarchy, seeds []csr.Label) {
	p.hierarchy, p.top = h, int32(h.Top())
	if p.dist == nil {
		// A long route on a map asks for about so many. To grow to that would cost as much as the answers.
		const expected = 1024
		p.known.Reserve(expected)
		p.dist = make([]csr.Dist, 0, expected)
	} else {
		p.known.Reset()
		p.dist = p.dist[:0]
	}
	p.in.run(h, &h.Down, seeds...)
	if h.Table.Size > 0 {
		p.reversed = h.Table.Reversed()
		p.in.dropDominated(&p.reversed, h.Arithmetic)
	} else {
		p.core.StartAmong(h.Core, h.Arithmetic, h.Down, p.in.entries)
	}
	p.Steps += p.in.steps
}

// Forget drops the references to the hierarchy, so that a pool does not keep it.
func (p *Potential) Forget() {
	p.hierarchy, p.reversed, p.core.Arcs = nil, csr.Table{}, csr.Arcs{}
}

// From returns the distance from a position, or the hierarchy's Inf.
func (p *Potential) From(position int32) csr.Dist {
	if number := p.known.Find(position); number != ball.NoNumber {
		return p.dist[number]
	}
	return p.workOut(position)
}

// workOut is From for a position that is not known yet.
func (p *Potential) workOut(position int32) csr.Dist {
	h := p.hierarchy
	d := h.Inf
	switch {
	case position >= p.top:
		if number := p.in.reached.Find(position); number != ball.NoNumber {
			d = p.in.dist[number]
		}
		heads, weights := h.Up.Of(position)
		p.Steps += int64(1 + len(heads))
		for i, head := range heads {
			d = min(d, h.Add(weights[i], p.From(head)))
		}
	case h.Table.Size > 0:
		d = p.reversed.Least(p.in.entries, position)
		p.Steps += int64(1 + len(p.in.entries))
	default:
		before := p.core.Steps
		p.core.Reach(position, h.Inf, ball.Unlimited)
		d = min(d, p.core.Dist(position))
		p.Steps += 1 + p.core.Steps - before
	}
	p.known.Add(position)
	p.dist = append(p.dist, d)
	return d
}
