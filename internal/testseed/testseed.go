// Package testseed makes the property tests of a package that imports it draw
// the same cases on every run. RAPID_SEED=0 draws fresh ones.
package testseed

import (
	"flag"
	"os"

	_ "pgregory.net/rapid" // registers the flags
)

// Long reports whether DISTENUM_LONG asks for the long runs, as it does in CI.
func Long() bool {
	value := os.Getenv("DISTENUM_LONG")
	return value != "" && value != "0"
}

// Pick returns a size or a count: the first, or the second in a long run.
func Pick[T any](quick, long T) T {
	if Long() {
		return long
	}
	return quick
}

func init() {
	checks := "100"
	if Long() {
		checks = "500"
	}
	setDefault("rapid.seed", "RAPID_SEED", "20050682")
	setDefault("rapid.checks", "RAPID_CHECKS", checks)
	setDefault("rapid.nofailfile", "RAPID_NOFAILFILE", "true")
}

func setDefault(name, variable, value string) {
	if _, given := os.LookupEnv(variable); given {
		return
	}
	if err := flag.Set(name, value); err != nil {
		panic(err)
	}
}
