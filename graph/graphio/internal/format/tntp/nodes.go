package tntp

import (
	"maps"
	"slices"

	"github.com/distenum/distenum/graph/graphio/internal/names"
	"github.com/distenum/distenum/graph/graphio/internal/scan"
	"github.com/distenum/distenum/graph/graphio/internal/weight"
)

// strays are the ids outside 1 to n, which some networks keep from the model
// that they come from. Until the end of the file, ids[i] is the vertex -1-i.
type strays struct {
	ids      []int64
	standIns map[int64]int32
	first    error // what to report if they turn out to be mistakes
}

// addLink adds a link given as its two nodes and perhaps a weight.
func (r *reader) addLink(words [][]byte) error {
	from, err := r.node(words[0])
	if err != nil {
		return err
	}
	to, err := r.node(words[1])
	if err != nil {
		return err
	}
	w := weight.One
	if len(words) > 2 {
		w, err = r.Weight(words[2])
		if err != nil {
			return err
		}
	}
	return r.AddEdge(from, to, w)
}

func (r *reader) node(text []byte) (int32, error) {
	id, isNumber := scan.ParseDigits(text)
	if isNumber && 1 <= id && id <= int64(r.n) {
		return int32(id - 1), nil
	}
	if v, known := r.standIns[id]; known && isNumber {
		return v, nil
	}
	_, outOfRange := r.NumberedVertex(text, r.n)
	if !isNumber || len(r.ids) == r.n {
		return 0, outOfRange
	}
	if r.first == nil {
		r.first = outOfRange
		r.standIns = map[int64]int32{}
	}
	r.ids = append(r.ids, id)
	r.standIns[id] = int32(-len(r.ids))
	return r.standIns[id], nil
}

// nameNodes names the nodes 1 to n, or by the ids in use if there are strays
// and the declared counts bear them out.
func (r *reader) nameNodes() error {
	r.Names = names.Counted(r.n)
	if len(r.ids) == 0 {
		return nil
	}
	used := map[int64]bool{}
	for _, ends := range r.Edges.Ends {
		used[r.idOf(ends[0])] = true
		used[r.idOf(ends[1])] = true
	}
	if len(used) > r.n || r.Edges.Len() > r.m {
		return r.first
	}
	ids := slices.Sorted(maps.Keys(used))
	r.Edges.Renumber(func(old uint32) int32 {
		v, _ := slices.BinarySearch(ids, r.idOf(int32(old)))
		return int32(v)
	})
	r.Names = names.Numbered(ids)
	r.Note("the nodes are not numbered from 1 to %d, so these are the %d that the links name", r.n, len(ids))
	return nil
}

func (s *strays) idOf(v int32) int64 {
	if v < 0 {
		return s.ids[-1-v]
	}
	return int64(v) + 1
}
