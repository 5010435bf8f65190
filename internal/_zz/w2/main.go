package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph/gen"
)

var sink any

func main() {
	g := gen.Grid(450, 450)
	buf := make([]int32, 4000000)
	for _, o := range []enum.Option{enum.RowWise(), enum.Reachable(), enum.Sorted(), enum.NextHops()} {
		var firsts, allocs, gets []int
		for range 12 {
			for i := range buf {
				buf[i]++
			}
			runtime.GC()
			ep := time.Now()
			b := time.Since(ep)
			seq := apsd.All(g, o)
			c := time.Since(ep)
			i := 0
			for range seq {
				if i == 0 {
					firsts = append(firsts, int(time.Since(ep)-c)/1000)
				}
				i++
				if i == 1000000 {
					break
				}
			}
			allocs = append(allocs, int(c-b)/1000)
		}
		slices.Sort(firsts)
		slices.Sort(allocs)
		_ = gets
		fmt.Println(allocs, firsts)
	}
}
