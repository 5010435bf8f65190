// Nearestfacility finds the nearest fire station for every district of a town,
// with one search however many stations there are. Then it finds the two nearest
// for some districts, in case one is busy.
package main

import (
	"fmt"
	"log"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/sssd"
)

const (
	harbour = iota
	market
	campus
	airport
	hills
	island
)

var districts = []string{"harbour", "market", "campus", "airport", "hills", "island"}

func main() {
	minutes := graph.NewBuilder[int](len(districts), graph.Undirected)
	minutes.AddEdge(harbour, market, 4)
	minutes.AddEdge(market, campus, 3)
	minutes.AddEdge(campus, airport, 6)
	minutes.AddEdge(campus, hills, 5)
	minutes.AddEdge(harbour, hills, 14)
	town, err := minutes.Build()
	if err != nil {
		log.Fatal(err)
	}

	stations := []int{harbour, airport, hills}
	for t := range sssd.Nearest(town, stations, enum.NoSelf()) {
		if t.Reachable() {
			fmt.Printf("%s: %d minutes from the %s\n", districts[t.To], t.Dist, districts[t.From])
		} else {
			fmt.Printf("%s: no station reaches it\n", districts[t.To])
		}
	}

	for t := range apsd.RowWise(town, enum.Sources(market, campus), enum.Targets(stations...), enum.Closest(2)) {
		fmt.Printf("%s may call the %s, %d minutes away\n", districts[t.From], districts[t.To], t.Dist)
	}
}
