package graph_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"sync"
	"sync/atomic"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
	"github.com/distenum/distenum/sssd"
)

func ExampleGraph_With() {
	ring, _ := graph.FromPairs(5, graph.Undirected, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}})
	now, err := ring.With(graph.Edge[int64]{From: 0, To: 1, Weight: graph.Inf[int64]()})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sssd.Path(now, 0, 2))
	fmt.Println(sssd.Path(ring, 0, 2))
	// Output:
	// [0 4 3 2] 3
	// [0 1 2] 2
}

// A router answers routes on the latest roads. No route waits for a change.
type router struct {
	roads atomic.Pointer[graph.Graph[int64]]

	changing  sync.Mutex
	preparing bool
	missed    []graph.Edge[int64] // the changes that have come while preparing
}

func (r *router) distance(from, to int) int64 { return sssd.Distance(r.roads.Load(), from, to) }

func (r *router) change(edges ...graph.Edge[int64]) error {
	r.changing.Lock()
	defer r.changing.Unlock()
	now, err := r.roads.Load().With(edges...)
	if err != nil {
		return err
	}
	r.roads.Store(now)
	if r.preparing {
		r.missed = append(r.missed, edges...)
	}
	return nil
}

// refresh prepares the roads anew, while routes and changes go on. One may run at a time.
func (r *router) refresh(ctx context.Context) error {
	r.changing.Lock()
	r.preparing = true
	roads := r.roads.Load()
	r.changing.Unlock()

	roads, err := apsd.Prepare(ctx, roads)

	r.changing.Lock()
	defer r.changing.Unlock()
	missed := r.missed
	r.preparing, r.missed = false, nil
	if err != nil {
		return err
	}
	if roads, err = roads.With(missed...); err != nil {
		return err
	}
	r.roads.Store(roads)
	return nil
}

// A service answers routes while closures arrive, and prepares anew in the background.
func ExampleGraph_With_service() {
	const side = 40
	var r router
	r.roads.Store(gen.Grid(side, side))
	if err := r.refresh(context.Background()); err != nil {
		log.Fatal(err)
	}
	fmt.Println("before:", r.distance(0, side))

	// A flood closes the streets between the first two rows, one after another.
	refreshed := make(chan error)
	for column := range 20 {
		if column == 10 {
			go func() { refreshed <- r.refresh(context.Background()) }()
		}
		if err := r.change(graph.Edge[int64]{From: column, To: side + column, Weight: graph.Inf[int64]()}); err != nil {
			log.Fatal(err)
		}
		if column%5 == 4 {
			fmt.Println(column+1, "closed:", r.distance(0, side))
		}
	}
	if err := <-refreshed; err != nil {
		log.Fatal(err)
	}
	fmt.Println("prepared anew:", r.distance(0, side))
	// Output:
	// before: 1
	// 5 closed: 11
	// 10 closed: 21
	// 15 closed: 31
	// 20 closed: 41
	// prepared anew: 41
}

func ExampleLoad() {
	roads, err := apsd.Prepare(context.Background(), gen.Grid(30, 30))
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if _, err := roads.WriteTo(&file); err != nil {
		log.Fatal(err)
	}

	loaded, err := graph.Load[int64](&file) // prepared, as it was written
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sssd.Distance(loaded, 0, 899))
	// Output: 58
}
