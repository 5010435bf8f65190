//go:build !purego

package kernel

// Every arm64 processor has NEON.

//go:noescape
func relax32NEON(arcs []Arc, lines int)

//go:noescape
func lower32NEON(arcs []Arc, lines int)

func instructions(k Kind) string {
	if k == Uint32 {
		return "NEON"
	}
	return portable
}

func relax(f Format, arcs []Arc) {
	if f.Kind == Uint32 {
		relax32NEON(arcs, f.Lines)
	} else {
		relaxPortable(f, arcs)
	}
}

func lower(f Format, arcs []Arc) {
	if f.Kind == Uint32 {
		lower32NEON(arcs, f.Lines)
	} else {
		lowerPortable(f, arcs)
	}
}
