package sssd_test

import (
	"context"
	"fmt"
	"iter"
	"log"
	"slices"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

type square struct{ row, column int }

// A level is a map in which # is a wall. It has walls all around.
type level []string

// moves lists the free squares next to one.
func (l level) moves(from square) iter.Seq2[square, int] {
	return func(yield func(square, int) bool) {
		for _, step := range []square{{0, 1}, {1, 0}, {0, -1}, {-1, 0}} {
			to := square{from.row + step.row, from.column + step.column}
			if l[to.row][to.column] != '#' && !yield(to, 1) {
				return
			}
		}
	}
}

// draw prints the level with some squares marked.
func (l level) draw(marks map[square]rune) {
	for row, line := range l {
		signs := []rune(line)
		for column := range signs {
			if mark, ok := marks[square{row, column}]; ok {
				signs[column] = mark
			}
		}
		fmt.Println(string(signs))
	}
}

// manhattan returns the steps between two squares if nothing is in the way.
func manhattan(a, b square) int {
	return max(a.row-b.row, b.row-a.row) + max(a.column-b.column, b.column-a.column)
}

// On a grid with obstacles, the way without them is the estimate.
func ExampleToward() {
	cave := level{
		"###########",
		"#   #     #",
		"#   # ### #",
		"#       # #",
		"###########",
	}
	start, goal := square{1, 1}, square{3, 9}
	estimate := func(s square) int { return manhattan(s, goal) }

	for v := range sssd.Toward(cave.moves, estimate, start) {
		if v.To == goal {
			trail := map[square]rune{}
			for _, s := range v.Path() {
				trail[s] = '.'
			}
			fmt.Println(v.Dist, "steps")
			cave.draw(trail)
			break
		}
	}
	// Output:
	// 14 steps
	// ###########
	// #...#.....#
	// #  .#.###.#
	// #  ...  #.#
	// ###########
}

// The 15-puzzle has ten trillion positions. No move brings more than one tile one square
// nearer to its place, so the sum of those distances is never too high. Half of
// all positions have no solution, and from those the search would only end with the memory.
func ExampleToward_fifteenPuzzle() {
	type board [16]byte // 0 is the gap
	squareOf := func(place int) square { return square{place / 4, place % 4} }

	moves := func(b board) iter.Seq2[board, int] {
		return func(yield func(board, int) bool) {
			gap := slices.Index(b[:], 0)
			for place := range b {
				next := b
				next[gap], next[place] = b[place], 0
				if manhattan(squareOf(place), squareOf(gap)) == 1 && !yield(next, 1) {
					return
				}
			}
		}
	}
	estimate := func(b board) (sum int) {
		for place, tile := range b {
			if tile != 0 {
				sum += manhattan(squareOf(place), squareOf(int(tile)-1))
			}
		}
		return sum
	}

	start := board{
		5, 1, 7, 3,
		13, 9, 2, 4,
		14, 11, 0, 8,
		6, 10, 15, 12,
	}
	for v := range sssd.Toward(moves, estimate, start) {
		if estimate(v.To) == 0 {
			fmt.Println("solved in", v.Dist, "moves")
			break
		}
	}
	// Output:
	// solved in 24 moves
}

// One search from the goal tells every square which way to go, however many units follow it.
func ExampleVisit_Previous_flowField() {
	cave := level{
		"#######",
		"#     #",
		"# ### #",
		"# #G  #",
		"#######",
	}
	arrows := map[square]rune{{0, 1}: '>', {1, 0}: 'v', {0, -1}: '<', {-1, 0}: '^'}
	field := map[square]rune{}
	for v := range sssd.Explore(cave.moves, square{3, 3}) {
		if next, ok := v.Previous(); ok {
			field[v.To] = arrows[square{next.row - v.To.row, next.column - v.To.column}]
		}
	}
	cave.draw(field)
	// Output:
	// #######
	// #>>>>v#
	// #^###v#
	// #^#G<<#
	// #######
}

// One prepared graph serves all users. Each may avoid roads of their own, since the distances
// on all roads are never too high for that.
func ExampleDistanceTo() {
	city, err := apsd.Prepare(context.Background(), gen.Weighted(gen.Grid(20, 20), 1, 9, 1))
	if err != nil {
		log.Fatal(err)
	}
	home, work := 0, 399
	usual, minutes := sssd.Path(city, home, work)
	fmt.Println(minutes, "minutes as usual")

	toll := [2]int{usual[10], usual[11]}
	noTolls := func(from int) iter.Seq2[int, int] {
		return func(yield func(int, int) bool) {
			for to, minutes := range city.Neighbors(from) {
				if [2]int{from, to} != toll && !yield(to, minutes) {
					return
				}
			}
		}
	}
	for v := range sssd.Toward(noTolls, sssd.DistanceTo(city, work), home) {
		if v.To == work {
			fmt.Println(v.Dist, "minutes without the toll road")
			break
		}
	}
	// Output:
	// 96 minutes as usual
	// 105 minutes without the toll road
}

func ExamplePaths() {
	roads, err := graph.FromEdges(4, graph.Undirected, []graph.Edge[int]{
		{From: 0, To: 1, Weight: 2},
		{From: 0, To: 2, Weight: 3},
		{From: 1, To: 2, Weight: 2},
		{From: 1, To: 3, Weight: 2},
		{From: 2, To: 3, Weight: 5},
	})
	if err != nil {
		log.Fatal(err)
	}
	for path, minutes := range sssd.Paths(roads, 0, 3) {
		if minutes > 8 {
			break
		}
		fmt.Println(path, minutes)
	}
	// Output:
	// [0 1 3] 4
	// [0 2 1 3] 7
	// [0 2 3] 8
}
