package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAdviceOnMarksLeadsToTheAnswer(t *testing.T) {
	const matrix = ",A,B,C\nA,0,4,-1\nB,4,0,3\nC,-1,3,0\n"
	refusal := distances(matrix, "-").err
	assert.Contains(t, refusal, "give -no-edge -1")
	assert.NotContains(t, refusal, "-unweighted")
	assert.Equal(t, []string{"A,C,7"}, distances(matrix, "-no-edge -1 -from A -to C -").rows(t))

	const list = "from,to,km\nA,C,\nC,A,NA\nA,B,4\nB,C,3\n"
	assert.Contains(t, distances(list, "-").err, `give -no-edge ""`)
	assert.Equal(t, []string{"A,C,7"}, distances(list, "-no-edge= -no-edge NA -from A -to C -").rows(t))
}

func TestFlagsForTheWayBack(t *testing.T) {
	const roads = "from,to,flow,km,home\nA,B,0,4,6\n"
	for flags, want := range map[string]string{
		"-direction-column flow": "B,A,4",
		"-reverse-weight home":   "B,A,6",
		"-direction-column none": "B,A,inf",
	} {
		assert.Equal(t, []string{want}, distances(roads, flags+" -from B -to A -").rows(t), flags)
	}
}
