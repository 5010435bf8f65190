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

// layers lists the packages from the bottom up. A name stands for the packages
// below it too, unless they have a line of their own. Each package may import the
// layers before its own, and what stands under the same name.
var layers = [][]string{
	{"internal/arena", "internal/branchless"},
	{"internal/paged"},
	{"internal/bellmanford", "lazymem", "internal/testseed", "internal/progress"},
	{"internal/csr", "credit"},
	{"graph", "pq", "internal/query", "internal/pull", "internal/radixsort", "internal/kernel", "internal/components"},
	{"enum", "graph/gen", "graph/graphio", "graph/gonumgraph", "internal/explore", "internal/opaque", "internal/bucket", "internal/tile"},
	{"enum/enumtest", "internal/scope"},
	{"internal/search"},
	{"internal/choice"},
	{"internal/output", "internal/route", "internal/race"},
	{"internal/stage"},
	{"internal/stream", "internal/bulk"},
	{"apsd", "sssd", "internal/reduce"},
	{"apsd/metrics"},
	{"examples", "internal/bench", "internal/layout"},
}

// place returns the name that a package stands under, and its layer.
func place(t *testing.T, pkg string) (name string, layer int) {
	for i, names := range layers {
		for _, other := range names {
			if (pkg == other || strings.HasPrefix(pkg, other+"/")) && len(other) > len(name) {
				name, layer = other, i
			}
		}
	}
	require.NotEmpty(t, name, "%s has no layer", pkg)
	return name, layer
}

// list returns a line of go list for each package, split into its words.
func list(t *testing.T, args ...string) (lines [][]string) {
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(out)) {
		lines = append(lines, strings.Fields(line))
	}
	require.NotEmpty(t, lines)
	return lines
}

const importsFormat = `{{.ImportPath}} {{join .Imports " "}}`

func TestPackagesImportOnlyLowerLayers(t *testing.T) {
	for _, line := range list(t, "-f", importsFormat, module+"...") {
		name, layer := place(t, strings.TrimPrefix(line[0], module))
		for _, path := range line[1:] {
			if imported, ours := strings.CutPrefix(path, module); ours {
				otherName, otherLayer := place(t, imported)
				assert.True(t, otherLayer < layer || otherName == name, "%s imports %s", line[0], imported)
			}
		}
	}
}

func TestSearchesKnowNoOption(t *testing.T) {
	for _, line := range list(t, "-f", importsFormat, module+"internal/search/...") {
		for _, options := range []string{"enum", "internal/query", "internal/scope"} {
			assert.NotContains(t, line, module+options)
		}
	}
}

func TestCoreNeedsOneOtherModule(t *testing.T) {
	others := slices.Concat(list(t, "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", module+"apsd/...", module+"sssd")...)
	others = slices.DeleteFunc(others, func(path string) bool { return strings.HasPrefix(path, module) })
	assert.Subset(t, []string{"golang.org/x/sys/cpu"}, others)
}
