package graphio_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/sssd"
)

func ExampleRead() {
	const roads = `from,to,km,toll
Harbour,Market,4,0
Market,Station,6,2.5
`
	file, err := graphio.Read(strings.NewReader(roads),
		graphio.WithDirection(graph.Undirected), graphio.WeightColumn("km"))
	if err != nil {
		log.Fatal(err)
	}
	station, _ := file.Vertex("Station")
	for t := range sssd.From(file.Int, station) { // Int, since all weights are whole
		fmt.Println(file.Name(t.To), t.Dist)
	}
	// Output:
	// Station 0
	// Market 6
	// Harbour 10
}

func ExampleReadFile() {
	file, err := graphio.ReadFile("testdata/ring.graph", graphio.FloatWeights())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format, file.Float.NumVertices(), file.Float.Direction())
	// Output: metis 5 undirected
}

func ExampleFile_Graph() {
	for _, text := range []string{"a b 2", "a b 2.5"} {
		file, err := graphio.Read(strings.NewReader(text))
		if err != nil {
			log.Fatal(err)
		}
		for e := range file.Graph().Edges() { // file.Int is nil for the second text
			fmt.Println(file.Name(e.From), file.Name(e.To), e.Weight)
		}
	}
	// Output:
	// a b 2
	// a b 2.5
}

func ExampleAllowNegative() {
	const trades = "digraph { euro -> yen [weight=2]; yen -> pound [weight=-4]; pound -> euro [weight=1] }"
	_, err := graphio.Read(strings.NewReader(trades), graphio.AllowNegative())
	if cycle := new(graph.NegativeCycleError); errors.As(err, &cycle) {
		fmt.Println(err)
	}
	// Output: there is a negative cycle: euro → yen → pound → euro
}

func ExampleError() {
	_, err := graphio.Read(strings.NewReader("a b 2\nb c -1\n"))
	if fault := new(graphio.Error); errors.As(err, &fault) {
		fmt.Println(fault.Line, fault.Option)
	}
	fmt.Println(err)
	// Output:
	// 2 Unweighted
	// line 2: "-1" is a negative weight (see graphio.Unweighted); graphio.AllowNegative accepts it
}

func ExampleBuilder() {
	b := graphio.NewBuilder[string, float64](graph.Directed)
	b.AddEdge("web", "cache", 0.5)
	b.AddEdge("cache", "database", 2)
	b.AddVertex("backup")
	g, keys, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	web, _ := keys.Vertex("web")
	for t := range sssd.From(g, web) {
		fmt.Println(keys.Key(t.To), t.Dist)
	}
	// Output:
	// web 0
	// cache 0.5
	// database 2.5
	// backup +Inf
}
