package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/choice"
	"github.com/distenum/distenum/internal/opaque"
	"github.com/distenum/distenum/internal/query"
	"github.com/distenum/distenum/internal/race"
	"github.com/distenum/distenum/internal/scope"
	"github.com/distenum/distenum/internal/stage"
	"github.com/distenum/distenum/internal/tile"
)

func rd(n string, o ...graphio.Option) *graph.Graph[int64] {
	f, err := graphio.ReadFile("/work/shared/graphs/"+n, o...)
	if err != nil {
		panic(err)
	}
	return f.Int
}
func main() {
	u := graphio.WithDirection(graph.Undirected)
	type G struct {
		n string
		g *graph.Graph[int64]
	}
	gs := []G{{"path", gen.Path(10000, graph.Undirected)}, {"tree", gen.PreferentialAttachment(10000, 1, 1)}, {"grid", gen.Grid(100, 100)}, {"mesh", gen.Mesh(6000, 1)}, {"power", rd("power.graph")}, {"fb", rd("facebook_combined.txt.gz", u)}, {"condmat", rd("CA-CondMat.txt.gz", u)}, {"grid250", gen.Grid(250, 250)}, {"NY", rd("NY.gr.gz", u)}}
	for _, w := range []bool{false, true} {
		for _, x := range gs {
			g := x.g
			if w {
				g = gen.Weighted[int64](g, 1, 1000, 1)
			}
			a := opaque.Open(g)
			var m credit.Meter
			s := scope.New(a, query.New[enum.Option](), &m)
			up := stage.NewUnpaced(s)
			best := time.Hour
			pairs := 0
			mid := a.N / 2 / 64 * 64
			for range 4 {
				t := time.Now()
				pairs = 0
				for r := range up.Pairs(a.Clustered[mid : mid+1]) {
					pairs += len(r)
				}
				best = min(best, time.Since(t))
			}
			fmt.Printf("%-8s w=%-5v deg %4.1f single %5.1f ns/v model %5.1f |", x.n, w, float64(len(a.Heads))/float64(a.N), float64(best)/float64(pairs), float64(choice.WholeRowCost(a))/float64(a.N))
			sc := []int32{}
			for _, v := range rand.New(rand.NewPCG(1, 1)).Perm(a.N)[:32] {
				sc = append(sc, int32(v))
			}
			for _, src := range [][]int32{a.Clustered[mid : mid+64], slices.Clone(a.Clustered[mid : mid+16]), sc} {
				if a.N > 100000 && len(src) == 32 {
					continue
				}
				e, _ := tile.EncodingOf(a, a.Inf, false)
				ref := choice.NewReferee(s)
				r := race.New(s, e, &ref, &m)
				r.MustFinish = true
				var first, b time.Duration = 0, time.Hour
				for i := range 2 {
					ref = choice.NewReferee(s)
					t := time.Now()
					r.Start(src)
					for m.Grant(1 << 16); r.Work() == race.Running; m.Grant(1 << 16) {
					}
					d := time.Since(t)
					if i == 0 {
						first = d
					}
					b = min(b, d)
				}
				fmt.Printf(" w%d: %4.1f ns/step (first %4.1f) %5.1f rows |", len(src), float64(b)/float64(r.Steps()), float64(first)/float64(r.Steps()), float64(b)/float64(best))
			}
			fmt.Println()
		}
	}
}
