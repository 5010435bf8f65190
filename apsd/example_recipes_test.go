package apsd_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

// How long is the fastest route? Pack both figures into one weight, with the time
// in the high bits. The search then compares times first, and the lengths add up
// below them. Of two routes that are equally fast, the shorter wins.
func Example_lengthOfFastestRoute() {
	// A route must be shorter than 2³² metres, or its length spills into its time,
	// and must take less than 2³¹ seconds.
	const lengthBits = 32
	pack := func(seconds, metres int64) int64 { return seconds<<lengthBits | metres }
	unpack := func(d int64) (seconds, metres int64) { return d >> lengthBits, d % (1 << lengthBits) }

	const home, ramp, office = 0, 1, 2
	b := graph.NewBuilder[int64](3, graph.Directed)
	b.AddEdge(home, office, pack(900, 5000)) // through the town
	b.AddEdge(home, ramp, pack(120, 1500))
	b.AddEdge(ramp, office, pack(300, 8000)) // along the motorway
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}

	// Reachable leaves out Inf, which is no packed weight.
	for t := range apsd.All(g, enum.Sources(home), enum.Targets(office), enum.Reachable()) {
		seconds, metres := unpack(t.Dist)
		fmt.Println(seconds, "s,", metres, "m")
	}
	// Output: 420 s, 9500 m
}

// How many jobs can each home reach, if far ones count less? Within stops each
// search at the cutoff, and the loop adds up the pairs without holding them.
func Example_sumWithDecay() {
	street := gen.Path(5, graph.Undirected) // a minute from each corner to the next
	jobs := []float64{80, 0, 0, 0, 40}
	const cutoff, halfLife = 3, 1.0 // in minutes

	access := make([]float64, street.NumVertices())
	for t := range apsd.All(street, enum.Within(cutoff)) {
		access[t.From] += jobs[t.To] * math.Exp2(-float64(t.Dist)/halfLife)
	}
	fmt.Println(access)
	// Output: [80 45 30 30 40]
}

// To page through the closest pairs, keep the Enumerator between requests. It goes
// on where it stopped, and does nothing in between.
func Example_pagingClosestPairs() {
	b := graph.NewBuilder[int64](4, graph.Undirected)
	b.AddEdge(0, 1, 1)
	b.AddEdge(1, 2, 4)
	b.AddEdge(2, 3, 2)
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	pairs, err := apsd.New(g, enum.Sorted(), enum.NoSelf(), enum.Unordered())
	if err != nil {
		log.Fatal(err)
	}
	defer pairs.Close()

	page := make([]enum.Triple[int64], 4)
	for number := 1; ; number++ {
		count := pairs.Read(page)
		if count == 0 {
			break
		}
		fmt.Printf("page %d:", number)
		for _, t := range page[:count] {
			fmt.Printf(" %d-%d at %d;", t.From, t.To, t.Dist)
		}
		fmt.Println()
	}
	// Output:
	// page 1: 0-1 at 1; 2-3 at 2; 1-2 at 4; 0-2 at 5;
	// page 2: 1-3 at 6; 0-3 at 7;
}

// Widen int32 data as you add it. A sum of weights may not fit an int32, and Inf
// never does, so check a distance before you narrow it again.
func Example_int32Data() {
	tails, heads := []int32{0, 1}, []int32{1, 2}
	weights := []int32{2_000_000_000, 2_000_000_000}

	b := graph.NewBuilder[int64](3, graph.Directed)
	for i, w := range weights {
		b.AddEdge(int(tails[i]), int(heads[i]), int64(w))
	}
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for t := range apsd.RowWise(g, enum.Sources(0), enum.NoSelf()) {
		fmt.Println(t.To, t.Dist, "fits:", t.Dist <= math.MaxInt32)
	}
	// Output:
	// 1 2000000000 fits: true
	// 2 4000000000 fits: false
}

// Every float32 is a float64, so widening loses nothing. Widen a cutoff in the
// same way: the float32 nearest to 0.1 lies above the float64 nearest to it.
// Narrowing a distance rounds it once, and keeps Inf.
func Example_float32Data() {
	weights := []float32{0.1, 0.25}

	b := graph.NewBuilder[float64](4, graph.Directed)
	for v, w := range weights {
		b.AddEdge(v, v+1, float64(w))
	}
	g, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	for t := range apsd.RowWise(g, enum.Sources(0), enum.NoSelf()) {
		fmt.Println(t.To, float32(t.Dist))
	}
	var cutoff float32 = 0.1
	for t := range apsd.All(g, enum.NoSelf(), enum.Within(float64(cutoff))) {
		fmt.Println("within the cutoff:", t.From, t.To)
	}
	// Output:
	// 1 0.1
	// 2 0.35
	// 3 +Inf
	// within the cutoff: 0 1
}

// Which drivers can reach a rider soonest? They drive toward the rider, so search from the
// rider on the reverse graph. Prepare and reverse once, when the service starts. A request
// then takes the hierarchy if the drivers are few, and a short plain search if they are many.
func Example_nearestDrivers() {
	b := graph.NewBuilder[int](5, graph.Directed) // a one-way ring, with times in seconds
	for v := range 5 {
		b.AddEdge(v, (v+1)%5, 60)
	}
	streets, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	streets, err = apsd.Prepare(context.Background(), streets)
	if err != nil {
		log.Fatal(err)
	}
	toward := streets.Reverse()

	rider, drivers := 2, []int{0, 1, 3}
	for t := range sssd.From(toward, rider, enum.Targets(drivers...), enum.Closest(2)) {
		fmt.Println("the driver at", t.To, "needs", t.Dist, "s")
	}
	// Output:
	// the driver at 1 needs 60 s
	// the driver at 0 needs 120 s
}
