// Package layout_test holds the imports of the module to their rules.
package layout_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/distenum/distenum/"

// core lists the packages that a program needs for distances, in layers. Each
// may import the standard library and the layers before its own.
var core = [][]string{
	{"internal/bellmanford"},
	{"lazymem", "internal/csr", "internal/query"},
	{"credit", "graph", "internal/pull"},
	{"pq", "enum", "internal/opaque", "graph/gen", "graph/graphio"},
	{"internal/bucket"},
	{"internal/search"},
	{"internal/stream"},
	{"apsd", "sssd"},
	{"examples/internal/cli", "examples/internal/table"},
	{"examples/internal/summary"},
	{"examples/distances"},
}

// isPartOfGraphio reports whether a package is one that only the readers use.
func isPartOfGraphio(name string) bool {
	return strings.HasPrefix(name, "graph/graphio/internal/") || strings.HasPrefix(name, "gonum.org/v1/gonum/graph/formats/dot")
}

func TestCoreImportsOnlyTheStandardLibraryAndLowerLayers(t *testing.T) {
	var below []string
	for _, layer := range core {
		for _, name := range layer {
			out, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", module+name).Output()
			require.NoError(t, err)
			needs := strings.Fields(strings.ReplaceAll(string(out), module, ""))
			needs = slices.DeleteFunc(needs, isPartOfGraphio)
			assert.Subset(t, append(slices.Clone(below), name), needs, name)
			assert.Contains(t, needs, name)
		}
		below = append(below, layer...)
	}
}
