package model

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/distenum/distenum/internal/table"
)

// Names maps vertices to the file's names and back. Numbered vertices are never
// stored as text, which keeps large files fast and small.
type Names interface {
	Count() int
	Name(v int) string
	Vertex(name string) (int, bool)
}

// Counted names its vertices 1 to n.
type Counted int

func (c Counted) Count() int      { return int(c) }
func (Counted) Name(v int) string { return strconv.Itoa(v + 1) }

func (c Counted) Vertex(name string) (int, bool) {
	if id, ok := table.ParseID([]byte(name)); ok && 1 <= id && id <= int64(c) {
		return int(id - 1), true
	}
	return 0, false
}

// Numbered names its vertices by ascending numbers, with any gaps.
type Numbered []int64

func (n Numbered) Count() int        { return len(n) }
func (n Numbered) Name(v int) string { return strconv.FormatInt(n[v], 10) }

func (n Numbered) Vertex(name string) (int, bool) {
	if id, ok := table.ParseID([]byte(name)); ok {
		if v, found := slices.BinarySearch(n, id); found {
			return v, true
		}
	}
	return 0, false
}

// NameRange names n vertices by the numbers from first up.
func NameRange(first int64, n int) Names {
	if first == 1 {
		return Counted(n)
	}
	ids := make(Numbered, n)
	for v := range ids {
		ids[v] = first + int64(v)
	}
	return ids
}

// TwoSided names the sides of a bipartite graph L1, L2, ... and R1, R2, ...
type TwoSided struct{ Left, Right Counted }

func (s TwoSided) Count() int { return int(s.Left + s.Right) }

func (s TwoSided) Name(v int) string {
	if v < s.Left.Count() {
		return "L" + s.Left.Name(v)
	}
	return "R" + s.Right.Name(v-s.Left.Count())
}

func (s TwoSided) Vertex(name string) (int, bool) {
	if id, ok := strings.CutPrefix(name, "L"); ok {
		return s.Left.Vertex(id)
	}
	if id, ok := strings.CutPrefix(name, "R"); ok {
		if v, found := s.Right.Vertex(id); found {
			return s.Left.Count() + v, true
		}
	}
	return 0, false
}

// Labelled names its vertices by text, each as it was first written.
type Labelled struct {
	Labels []string
	index  map[string]int32 // by usualSpelling
}

func (l *Labelled) Count() int        { return len(l.Labels) }
func (l *Labelled) Name(v int) string { return l.Labels[v] }

func (l *Labelled) Vertex(name string) (int, bool) {
	v, ok := l.index[usualSpelling(name)]
	return int(v), ok
}

// Intern returns the vertex of a name, and adds one if the name is new.
func (l *Labelled) Intern(name []byte) int32 {
	if v, ok := l.index[string(name)]; ok {
		return v
	}
	label := string(name)
	key := usualSpelling(label)
	v, ok := l.index[key]
	if !ok {
		if l.index == nil {
			l.index = map[string]int32{}
		}
		v = int32(len(l.Labels))
		l.index[key], l.Labels = v, append(l.Labels, label)
	}
	return v
}

// usualSpelling makes names equal that nobody can tell apart on a screen. It
// joins letters with their accents, which macOS stores apart, and turns the
// no-break spaces of web pages into plain ones.
func usualSpelling(name string) string {
	return strings.ReplaceAll(norm.NFC.String(name), "\u00a0", " ")
}
