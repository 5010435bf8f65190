package stream

import (
	"sync"

	"github.com/distenum/distenum/credit"
	"github.com/distenum/distenum/internal/arena"
)

// workspace is the memory of one enumeration, which a later one can reuse.
type workspace struct {
	arena arena.Arena
	meter credit.Meter
	loop  supplier // serves a range loop, which then allocates none
}

// A sync.Pool keeps the first item that it is given for one processor alone, and a
// goroutine often moves to another. So a filler goes first, and leaves the workspace
// where any processor finds it.
var workspaces sync.Pool

type filler struct{}

// takeWorkspace returns a workspace with a zero meter, and reports whether it is a used one.
func takeWorkspace() (w *workspace, reused bool) {
	for {
		switch item := workspaces.Get().(type) {
		case *workspace:
			item.meter = credit.Meter{}
			return item, true
		case nil:
			return new(workspace), false
		}
	}
}

func (w *workspace) release() {
	w.arena.Rewind()
	workspaces.Put(new(filler))
	workspaces.Put(w)
}
