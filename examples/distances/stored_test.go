package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

func TestASavedGraphGivesWhatItsSourceDoes(t *testing.T) {
	for name, c := range map[string]struct{ input, flags string }{
		"names":     {triangle, ""},
		"numbers":   {"10 20 1.5\n20 35 2\n35 10 4\n", "-undirected"},
		"negative":  {"a b 4\nb c -2\na c 3\n", "-allow-negative"},
		"prepared":  {pathGraph(90), "-undirected"},
		"reversed":  {triangle, "-reverse"},
		"component": {"a b\nb a\nb c\n", "-largest-component"},
	} {
		for _, file := range []string{"g.bin", "g.bin.gz"} {
			saved := filepath.Join(t.TempDir(), file)
			o := distances(c.input, "- "+c.flags, "-save", saved)
			require.Equal(t, cli.ExitOK, o.status, o.err)
			assert.Empty(t, o.out)
			loaded := distances("", "-paths", saved)
			assert.ElementsMatch(t, distances(c.input, "- -paths "+c.flags).rows(t), loaded.rows(t), name)
			assert.Contains(t, loaded.err, "stored")
		}
	}
}

func TestSaveLeavesAWholeFileOrNone(t *testing.T) {
	folder := t.TempDir()
	saved := filepath.Join(folder, "g.bin")
	require.Equal(t, cli.ExitOK, distances(triangle, "- -save", saved).status)
	before, err := os.ReadFile(saved)
	require.NoError(t, err)

	assert.Equal(t, cli.ExitFailure, distances("a b -1\n", "- -save", saved).status)
	assert.Contains(t, distances("", "-save", saved, saved).err, "would overwrite the graph")
	assert.Contains(t, distances(triangle, "- -from a -save", saved).err, "do not combine")
	assert.Contains(t, distances("", "-undirected", saved).err, "has its direction and its weights already")

	after, err := os.ReadFile(saved)
	require.NoError(t, err)
	assert.Equal(t, before, after)
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}
