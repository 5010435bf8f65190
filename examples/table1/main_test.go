package main

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryWaitIsWithinItsBound(t *testing.T) {
	var out strings.Builder
	require.NoError(t, printTable(&out, 3000))
	cells := regexp.MustCompile(`(\d+) ≤ (\d+)`).FindAllStringSubmatch(out.String(), -1)
	require.Len(t, cells, 2*len(outputTypes)*4)
	for _, cell := range cells {
		wait, _ := strconv.Atoi(cell[1]) // the pattern has only digits
		bound, _ := strconv.Atoi(cell[2])
		assert.Positive(t, wait)
		assert.LessOrEqual(t, wait, bound)
	}
}
