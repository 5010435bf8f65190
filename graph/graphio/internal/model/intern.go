package model

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/distenum/distenum/internal/table"
)

// firstLarge is the least id that is not kept in a bit set.
const firstLarge = 1 << 25

// An Interner numbers the vertices of a file that does not declare them.
//
// For as long as every name is an integer, the edges hold stand-ins: a small id
// itself, or firstLarge plus the place of a large one. Reading then touches a
// bit for each vertex, which stays in the cache where a table would not.
type Interner struct {
	edges *Edges

	small      []uint64 // a bit for each id seen
	smallCount int
	large      []int64
	largePlace map[int64]uint32

	text *Labelled // takes over at the first other name
}

// NewInterner returns an Interner for the ends of the given edges.
func NewInterner(edges *Edges) Interner { return Interner{edges: edges} }

// Labels returns the names so far, or nil if all are integers.
func (in *Interner) Labels() []string {
	if in.text == nil {
		return nil
	}
	return in.text.Labels
}

// Count returns the number of vertices so far.
func (in *Interner) Count() int {
	if in.text != nil {
		return in.text.Count()
	}
	return in.smallCount + len(in.large)
}

// Intern returns the ends of an edge, which must be added before the next call.
func (in *Interner) Intern(from, to []byte) (int32, int32) {
	if in.text == nil {
		fromID, fromOK := table.ParseID(from)
		toID, toOK := table.ParseID(to)
		if fromOK && toOK {
			return int32(in.standIn(fromID)), int32(in.standIn(toID))
		}
		in.switchToText()
	}
	return in.text.Intern(from), in.text.Intern(to)
}

func (in *Interner) standIn(id int64) uint32 {
	if id >= firstLarge {
		place, ok := in.largePlace[id]
		if !ok {
			if in.largePlace == nil {
				in.largePlace = map[int64]uint32{}
			}
			place = uint32(len(in.large))
			in.largePlace[id], in.large = place, Push(in.large, id)
		}
		return firstLarge + place
	}
	word, bit := int(id/64), uint(id%64)
	if word >= len(in.small) {
		in.small = append(in.small, make([]uint64, word+1-len(in.small))...)
	}
	in.smallCount += int(^in.small[word] >> bit & 1)
	in.small[word] |= 1 << bit
	return uint32(id)
}

func (in *Interner) switchToText() {
	text := new(Labelled)
	var name []byte
	in.edges.Renumber(func(standIn uint32) int32 {
		id := int64(standIn)
		if standIn >= firstLarge {
			id = in.large[standIn-firstLarge]
		}
		name = strconv.AppendInt(name[:0], id, 10)
		return text.Intern(name)
	})
	*in = Interner{edges: in.edges, text: text}
}

// Finish returns the names, and replaces any stand-ins by the ranks of their ids.
func (in *Interner) Finish() Names {
	if in.text != nil {
		return in.text
	}
	ids := make(Numbered, 0, in.Count())
	below := make([]int32, len(in.small)) // the ids in all earlier words
	for i, word := range in.small {
		below[i] = int32(len(ids))
		for ; word != 0; word &= word - 1 {
			ids = append(ids, int64(64*i+bits.TrailingZeros64(word)))
		}
	}
	slices.Sort(in.large)
	largeRank := make([]int32, len(in.large))
	for _, id := range in.large {
		largeRank[in.largePlace[id]] = int32(len(ids))
		ids = append(ids, id)
	}
	in.edges.Renumber(func(standIn uint32) int32 {
		if standIn >= firstLarge {
			return largeRank[standIn-firstLarge]
		}
		word, bit := standIn/64, standIn%64
		return below[word] + int32(bits.OnesCount64(in.small[word]&(1<<bit-1)))
	})
	return ids
}
