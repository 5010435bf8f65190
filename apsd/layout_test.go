package apsd_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The tests in this file hold the imports of the whole module to their rules.

const module = "github.com/distenum/distenum/"

// layers lists the packages from the bottom up. A name stands for the packages
// below it too, unless they have a line of their own. Each package may import the
// layers before its own, and what stands under the same name.
var layers = [][]string{
	{"internal/arena", "internal/table", "internal/testseed", "internal/query/progress"},
	{"lazymem", "internal/csr"},
	{"credit", "graph", "internal/query", "internal/search/batch/kernel"},
	{"enum", "pq", "graph/gen", "internal/opaque"},
	{"internal/queue", "graph/graphio", "graph/gonumgraph"},
	{"enum/enumtest", "internal/query/scope"},
	{"internal/search"},
	{"internal/choice"},
	{"internal/race"},
	{"internal/stream"},
	{"internal/bulk"},
	{"apsd", "sssd"},
	{"apsd/metrics"},
	{"examples", "internal/bench"},
}

// layerOf returns the name that a package stands under, and its layer.
func layerOf(t *testing.T, pkg string) (name string, layer int) {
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

// goList returns a line of go list for each package, split into its words.
func goList(t *testing.T, args ...string) (lines [][]string) {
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
	for _, line := range goList(t, "-f", importsFormat, module+"...") {
		name, layer := layerOf(t, strings.TrimPrefix(line[0], module))
		for _, path := range line[1:] {
			if imported, ours := strings.CutPrefix(path, module); ours {
				otherName, otherLayer := layerOf(t, imported)
				assert.True(t, otherLayer < layer || otherName == name, "%s imports %s", line[0], imported)
			}
		}
	}
}

func TestSearchesKnowNoOption(t *testing.T) {
	for _, line := range goList(t, "-f", importsFormat, module+"internal/search/...") {
		for _, options := range []string{"enum", "internal/query", "internal/query/scope"} {
			assert.NotContains(t, line, module+options)
		}
	}
}

func TestCoreNeedsOneOtherModule(t *testing.T) {
	others := slices.Concat(goList(t, "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", module+"apsd/...", module+"sssd")...)
	others = slices.DeleteFunc(others, func(path string) bool { return strings.HasPrefix(path, module) })
	assert.Subset(t, []string{"golang.org/x/sys/cpu"}, others)
}
