//go:build purego || !(amd64 || arm64)

package kernel

func instructions(Kind) string { return portable }

func relax(f Format, arcs []Arc) { relaxPortable(f, arcs) }

func lower(f Format, arcs []Arc) { lowerPortable(f, arcs) }
