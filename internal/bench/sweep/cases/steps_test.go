package cases_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/internal/bench/sweep/cases"
	"github.com/distenum/distenum/internal/testseed"
)

// A stream counts more steps than a plain loop, which has only vertices and arcs: it also
// queues each vertex, writes its pair and hands that out, and pays for its memory. On
// these small graphs, one batch that loses its race can take as many steps as all rows.
const (
	stepsOverPlain      = 10
	stepsOverUnprepared = 3
	freeSteps           = 10_000
)

// This is make sweep for the streams, in steps instead of time.
func TestNoStreamTakesFarMoreStepsThanThePlainLoop(t *testing.T) {
	const mostPlainSteps = 100_000
	checked := 0
	for _, group := range cases.Groups(testseed.Pick(0.05, 0.2), "") {
		subject, err := group.Open()
		require.NoError(t, err)
		prepared, err := subject.Prepared()
		require.NoError(t, err)
		for _, request := range group.Requests {
			if request.Call != cases.All && request.Call != cases.RowWise {
				continue
			}
			q := subject.Resolve(request)
			work := subject.Estimate(q)
			named := strings.HasPrefix(group.Name, "case")
			if !named && work > testseed.Pick[int64](mostPlainSteps, 10*mostPlainSteps) {
				continue
			}
			total, plain := subject.Plain(q)
			plain = max(plain+total.Pairs, work) // which counts the pairs without a path
			steps, _, err := subject.Stream(q)
			require.NoError(t, err)
			assert.LessOrEqual(t, steps, stepsOverPlain*plain+freeSteps, "%s: %v", group.Name, request)
			checked++
			if prepared == nil {
				continue
			}
			preparedSteps, _, err := prepared.Stream(q)
			require.NoError(t, err)
			assert.LessOrEqual(t, preparedSteps, stepsOverUnprepared*steps+freeSteps, "%s, prepared: %v", group.Name, request)
		}
	}
	assert.Greater(t, checked, 1000)
}
