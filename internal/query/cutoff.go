package query

import "math"

// intRange is 2⁶³, the least float above every int64.
const intRange = -float64(math.MinInt64)

// CutAtInt lowers the cutoff to d.
func (q *Query) CutAtInt(d int64) {
	below := float64(d)
	if below >= intRange || int64(below) > d { // the conversion has rounded up
		below = math.Nextafter(below, math.Inf(-1))
	}
	q.Within = true
	q.MaxInt = min(q.MaxInt, d)
	q.MaxFloat = min(q.MaxFloat, below)
}

// CutAtFloat lowers the cutoff to d, which is not NaN.
func (q *Query) CutAtFloat(d float64) {
	q.Within = true
	q.MaxFloat = min(q.MaxFloat, d)
	if d < intRange {
		q.MaxInt = min(q.MaxInt, int64(max(math.Floor(d), -intRange)))
	}
}
