package sssd_test

import (
	"fmt"
	"iter"
	"log"
	"maps"
	"slices"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

// A sliding puzzle is a graph that nobody would build: its vertices are the
// positions, and its edges the moves.
func ExampleExplore() {
	const columns = 3
	type board [2 * columns]byte // 0 is the gap

	moves := func(b board) iter.Seq2[board, int] {
		return func(yield func(board, int) bool) {
			gap := slices.Index(b[:], 0)
			for tile := range b {
				besideGap := tile/columns == gap/columns && (tile == gap-1 || tile == gap+1)
				aboveOrBelow := tile == gap-columns || tile == gap+columns
				if !besideGap && !aboveOrBelow {
					continue
				}
				next := b
				next[gap], next[tile] = b[tile], 0
				if !yield(next, 1) {
					return
				}
			}
		}
	}

	start, goal := board{4, 1, 2, 5, 0, 3}, board{1, 2, 3, 4, 5, 0}
	for v := range sssd.Explore(moves, start) {
		if v.To == goal {
			fmt.Println(v.Dist, "moves")
			for _, b := range v.Path() {
				fmt.Println(b[:columns], b[columns:])
			}
			break
		}
	}
	// Output:
	// 5 moves
	// [4 1 2] [5 0 3]
	// [4 1 2] [0 5 3]
	// [0 1 2] [4 5 3]
	// [1 0 2] [4 5 3]
	// [1 2 0] [4 5 3]
	// [1 2 3] [4 5 0]
}

// A function around Graph.Neighbors changes a built graph without a copy. Here a
// road is closed, and each junction takes time to enter.
func ExampleExplore_closedRoads() {
	roads, err := graph.FromEdges(4, graph.Undirected, []graph.Edge[int]{
		{From: 0, To: 1, Weight: 2},
		{From: 1, To: 3, Weight: 2},
		{From: 0, To: 2, Weight: 3},
		{From: 2, To: 3, Weight: 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	closed := map[[2]int]bool{{1, 3}: true, {3, 1}: true}
	junctionCost := []int{0, 0, 5, 1}

	today := func(from int) iter.Seq2[int, int] {
		return func(yield func(int, int) bool) {
			for to, minutes := range roads.Neighbors(from) {
				if !closed[[2]int{from, to}] && !yield(to, minutes+junctionCost[to]) {
					return
				}
			}
		}
	}
	for v := range sssd.Explore(today, 0) {
		fmt.Println(v.Dist, v.Path())
	}
	// Output:
	// 0 [0]
	// 2 [0 1]
	// 8 [0 2]
	// 13 [0 2 3]
}

// The pull form reports a bad edge as an error, where Explore would panic.
func ExampleNewExplorer() {
	fares := map[string]map[string]float64{
		"Mill": {"Pond": 2.5},
		"Pond": {"Quay": -1},
	}
	e, err := sssd.NewExplorer(func(stop string) iter.Seq2[string, float64] { return maps.All(fares[stop]) }, "Mill")
	if err != nil {
		log.Fatal(err)
	}
	for v := range e.All() {
		fmt.Println(v.To, v.Dist)
	}
	fmt.Println(e.Err())
	// Output:
	// Mill 0
	// Pond 2.5
	// sssd: edge Pond→Quay of weight -1: the weight is negative
}
