package searchtest

import (
	"container/heap"
	"slices"

	"github.com/distenum/distenum/graph"
)

// Row returns the distances from source, with Inf where there is no path. It is
// Dijkstra's algorithm from the textbook, and shares no code with the searches.
func Row[W graph.Weight](g *graph.Graph[W], source int) []W {
	dist := slices.Repeat([]W{graph.Inf[W]()}, g.NumVertices())
	dist[source] = 0
	for queue := (labels[W]{{source, 0}}); len(queue) > 0; {
		u := heap.Pop(&queue).(label[W])
		if u.dist > dist[u.vertex] {
			continue
		}
		for v, w := range g.Neighbors(u.vertex) {
			if d := u.dist + w; d < dist[v] {
				dist[v] = d
				heap.Push(&queue, label[W]{v, d})
			}
		}
	}
	return dist
}

type label[W graph.Weight] struct {
	vertex int
	dist   W
}

// labels is a [heap.Interface].
type labels[W graph.Weight] []label[W]

func (h labels[W]) Len() int           { return len(h) }
func (h labels[W]) Less(i, j int) bool { return h[i].dist < h[j].dist }
func (h labels[W]) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *labels[W]) Push(x any)        { *h = append(*h, x.(label[W])) }

func (h *labels[W]) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
