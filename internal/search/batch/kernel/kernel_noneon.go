//go:build purego || !arm64

package kernel

const hasNEON = false

// These are never called. They let the callers compile on every platform.

func relax32NEON([]Arc, int) { panic(noAssembly) }
func lower32NEON([]Arc, int) { panic(noAssembly) }
