package query

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryCallDecidesOnEveryOption(t *testing.T) {
	calls := map[string]Call{
		"AllPairs": AllPairs, "SingleSource": SingleSource, "Using": Using, "Dense": Dense, "Rows": Rows,
		"Matrix": Matrix, "Summary": Summary, "Pairs": Pairs, "Prepare": Prepare, "Extremes": Extremes,
		"Histogram": Histogram, "Betweenness": Betweenness,
	}
	for name, call := range calls {
		for o := range NumOptions {
			assert.NotEmpty(t, o.String())
			if err := call.check(SetOf(o)); err != nil {
				assert.NotContains(t, err.Error(), noReason, "%s neither takes %v nor says why", name, o)
			}
		}
	}
}

func TestACallRefusesAnOptionThatItDoesNotKnow(t *testing.T) {
	call := taking(SetOf(OptWorkers))
	assert.NoError(t, call.check(SetOf(OptWorkers)))
	assert.EqualError(t, call.check(SetOf(OptWorkers, OptSorted)), "option Sorted is not for this call")
}
