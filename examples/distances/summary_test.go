package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSummary(t *testing.T) {
	assert.Equal(t, `pairs        3
unreachable  3
sum          8
mean         2.66666666667
diameter     4

distance  pairs
       2      2  ########################################
       3      0
       4      1  ####################
`, distances("a b 2\nb c 2\n", "-summary -").out)
	assert.Equal(t, "pairs        0\nunreachable  0\n", distances("", "-summary -").out)
}

func TestSumPast64Bits(t *testing.T) {
	const input = "a b 0\nb c 9000000000000000001\n"
	assert.Contains(t, distances(input, "-summary -undirected -").out, "sum          36000000000000000004\n")
}

func TestSummarySaysWhatItCovers(t *testing.T) {
	for _, args := range []string{"", "-limit 9", "-no-self -reachable", "-undirected -unordered"} {
		assert.Regexp(t, `(?s)^pairs .*\ndiameter     3\n`, distances(triangle, "- -summary "+args).out, args)
	}
	for _, args := range []string{"-from a", "-to c", "-within 3"} {
		assert.Regexp(t, `(?s)^pairs .*\nlargest      3\n`, distances(triangle, "- -summary "+args).out, args)
	}
	assert.Regexp(t, `(?s)^partial: stopped by -limit 5\n.*\nlargest      2\n`, distances(triangle, "- -summary -order sorted -limit 5").out)
}

func TestSummaryAsJSON(t *testing.T) {
	assert.JSONEq(t, `{"partial": false, "pairs": 3, "unreachable": 3, "sum": 4, "mean": 1.33333333333, "diameter": 2,
		"histogram": [{"from": 1, "below": 2, "pairs": 2}, {"from": 2, "below": 3, "pairs": 1}]}`,
		distances("a b\nb c\n", "-summary -format jsonl -").out)
	assert.JSONEq(t, `{"partial": true, "pairs": 0, "unreachable": 0, "histogram": []}`,
		distances(triangle, "-summary -format jsonl -limit 0 -").out)
}
