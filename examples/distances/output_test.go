package main

import (
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func filesHere(t *testing.T) (names []string) {
	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestExtensionPicksTheFormat(t *testing.T) {
	t.Chdir(t.TempDir())
	for args, same := range map[string]string{
		"-o a.csv": "", "-o a.TSV": "-format tsv", "-o a.jsonl": "-format jsonl", "-o plain": "",
		"-o a.txt -format tsv": "-format tsv", "-o s.txt -summary": "-summary", "-o s.json -summary": "-summary -format jsonl",
	} {
		got := distances("", args)
		require.Equal(t, cli.ExitOK, got.status, got.err)
		assert.Empty(t, got.out)
		assert.Equal(t, distances("", same).out, contents(t, strings.Fields(args)[1]), args)
	}
	assert.Len(t, filesHere(t), 7)
	assert.Equal(t, distances("", "").out, distances("", "-o -").out)
	assert.Equal(t, cli.ExitOK, distances("", "-o", os.DevNull).status)
}

func TestGzippedOutput(t *testing.T) {
	t.Chdir(t.TempDir())
	require.Equal(t, cli.ExitOK, distances("", "-o a.tsv.gz").status)
	packed, err := gzip.NewReader(strings.NewReader(contents(t, "a.tsv.gz")))
	require.NoError(t, err)
	text, err := io.ReadAll(packed)
	require.NoError(t, err)
	assert.Equal(t, distances("", "-format tsv").out, string(text))
}

func TestFailedRunLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("old.csv", []byte(triangle), 0o666))
	for _, args := range []string{
		"-o old.csv old.csv", "-o old.csv -from nowhere", "-o new.csv absent.csv",
		"-o old.csv -undirected -order sorted -max-memory 256K -",
	} {
		assert.NotEqual(t, cli.ExitOK, distances(pathGraph(5000), args).status, args)
		assert.Equal(t, []string{"old.csv"}, filesHere(t), args)
		assert.Equal(t, triangle, contents(t, "old.csv"), args)
	}
}
