//go:build !purego

package kernel

// Every arm64 processor has NEON.
const hasNEON = true

//go:noescape
func relax32NEON(arcs []Arc, lines int)

//go:noescape
func lower32NEON(arcs []Arc, lines int)
