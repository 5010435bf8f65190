package graphio_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/testseed"
)

// fuzz checks that any input gives a sound graph or an error of a known kind.
// Its seeds are the cases and damaged copies of them, the same on every run.
func fuzz(f *testing.F, format graphio.Format, goods []good, bads []bad) {
	var texts []string
	for _, c := range goods {
		texts = append(texts, c.text)
	}
	for _, c := range bads {
		texts = append(texts, c.text)
	}
	for _, text := range texts {
		f.Add(text, uint8(0))
	}
	damaged := 100
	if testseed.Long() {
		damaged = 2000
	}
	random := rand.New(rand.NewPCG(1, uint64(len(texts))))
	for range damaged {
		f.Add(damage(random, texts), uint8(random.Uint32()))
	}

	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		opts := []graphio.Option{graphio.WithLimits(graphio.Limits{Vertices: 1000, Edges: 10_000})}
		if choice := int(choice) % 16; choice < len(fuzzOptions) {
			opts = append(opts, options(fuzzOptions[choice])...)
		}
		for _, format := range []graphio.Format{format, ""} {
			file, err := graphio.Read(strings.NewReader(text), append(opts, graphio.WithFormat(format))...)
			if err == nil {
				checkNames(t, file)
			} else if !errors.Is(err, graph.ErrOverflow) {
				require.ErrorAs(t, err, new(*graphio.Error))
			}
		}
	})
}

var fuzzOptions = []graphio.Option{
	nil, unweighted, allowNegative, undirected,
	graphio.WeightColumn("3"), graphio.WeightColumn("weight"), graphio.EndColumns("3", "1"), graphio.EndColumns("0", "1"),
	directed, graphio.DirectionColumn("3"), graphio.ReverseWeightColumn("4"), graphio.NoEdge("", "-1"), graphio.WithEncoding("gbk"),
}

// damage replaces a few pieces of one text by pieces of others.
func damage(random *rand.Rand, texts []string) string {
	piece := func(text string) (start, end int) {
		start = random.IntN(len(text) + 1)
		return start, min(start+random.IntN(8), len(text))
	}
	text := texts[random.IntN(len(texts))]
	for range 1 + random.IntN(3) {
		other := texts[random.IntN(len(texts))]
		start, end := piece(text)
		from, to := piece(other)
		text = text[:start] + other[from:to] + text[end:]
	}
	return text
}
