package graphio_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
)

// BenchmarkRead reads random graphs with ten edges a vertex, Build included.
func BenchmarkRead(b *testing.B) {
	for _, kind := range []struct{ name, header, row, footer string }{
		{"numeric", "", "%d %d\n", ""},
		{"weighted", "", "%d %d %d\n", ""},
		{"names", "", "v%d,v%d,%d\n", ""},
		{"dimacs", "p sp %d %d\n", "a %d %d %d\n", ""},
		{"networkx", "", "%d %d {'weight': %d}\n", ""},
		{"tntp", "<NUMBER OF NODES> %d\n<NUMBER OF LINKS> %d\n", "%d %d 0 %d ;\n", ""},
		{"sif", "", "v%d pp v%d\n", ""},
		{"json", `{"n": %d, "m": %d, "links": [`, `{"source": %d, "target": %d, "weight": %d},`, `{"source": 1, "target": 1}]}`},
		{"dot", "digraph { n=%d m=%d\n", "%d -> %d [weight=%d]\n", "}"},
	} {
		for _, m := range []int{1_000_000, 10_000_000} {
			if kind.footer != "" {
				m /= 10 // these take far longer
			}
			b.Run(fmt.Sprintf("%s/edges=%d", kind.name, m), func(b *testing.B) {
				text := append(randomFile(kind.header, kind.row, m/10, m), kind.footer...)
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					_, err := graphio.Read(bytes.NewReader(text))
					require.NoError(b, err)
				}
				b.ReportMetric(float64(m)*float64(b.N)/b.Elapsed().Seconds(), "edges/s")
			})
		}
	}
}

func randomFile(header, row string, n, m int) []byte {
	var text []byte
	if header != "" {
		text = fmt.Appendf(text, header, n, m)
	}
	random, values := rand.New(rand.NewPCG(1, 2)), bytes.Count([]byte(row), []byte("%"))
	for range m {
		text = fmt.Appendf(text, row, []any{1 + random.IntN(n), 1 + random.IntN(n), 1 + random.IntN(1000)}[:values]...)
	}
	return text
}
