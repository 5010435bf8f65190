package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

func run(name string, g *graph.Graph[int64], N int, opts ...enum.Option) {
	least := slices.Repeat([]int32{1 << 30}, N)
	firsts := []int32{}
	for range 3 {
		runtime.GC()
		ep := time.Now()
		i := 0
		b := time.Since(ep)
		for range apsd.All(g, opts...) {
			now := time.Since(ep)
			d := int32(now - b)
			least[i] = min(least[i], d)
			if i == 0 {
				firsts = append(firsts, d)
			}
			b = now
			i++
			if i == N {
				break
			}
		}
	}
	idx := []int{}
	for i, w := range least {
		if w > 9000 {
			idx = append(idx, i)
		}
	}
	n9 := len(idx)
	slices.SortFunc(idx, func(a, b int) int { return int(least[b] - least[a]) })
	idx = idx[:min(6, len(idx))]
	e, _ := apsd.New(g, opts...)
	prev := e.Stats()
	fmt.Println(name, "firsts", firsts, "over 9us:", n9)
	for i := range N {
		want := slices.Contains(idx, i)
		if want {
			prev = e.Stats()
		}
		e.Next()
		if want {
			s := e.Stats()
			fmt.Printf("   at %d: %d ns, %d steps, %d bytes\n", i, least[i], s.Steps-prev.Steps, s.Bytes-prev.Bytes)
		}
	}
}
func main() {
	_ = os.Args
	g := gen.Grid(450, 450)
	run("rowwise", g, 2000000, enum.RowWise())
	run("reachable", g, 2000000, enum.Reachable(), enum.NoSelf())
	run("sorted", g, 2000000, enum.Sorted(), enum.NoSelf())
	run("hubs", gen.Hubs(202500, 4), 16000000)
}
