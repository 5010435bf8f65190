package enum_test

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/internal/query"
)

// A call can refuse an option only if that says that it was given.
func TestEveryOptionSaysItsName(t *testing.T) {
	samples := map[string]enum.Option{
		"NoSelf": enum.NoSelf(), "Reachable": enum.Reachable(), "RowWise": enum.RowWise(), "Sorted": enum.Sorted(),
		"StrictHeap": enum.StrictHeap(), "Unordered": enum.Unordered(), "NextHops": enum.NextHops(),
		"Within": enum.Within(1), "Closest": enum.Closest(1), "Shard": enum.Shard(0, 2),
		"Context": enum.Context(context.Background()), "Sources": enum.Sources(), "Targets": enum.Targets(),
		"Workers": enum.Workers(2),
	}
	require.ElementsMatch(t, declaredOptions(t), slices.Collect(maps.Keys(samples)))
	require.Len(t, samples, int(query.NumOptions))
	for o := range query.NumOptions {
		given := query.New([]enum.Option{samples[o.String()]}).Given
		assert.Equal(t, query.SetOf(o), given, o.String())
	}
}

// declaredOptions returns the names of the functions that return an Option.
func declaredOptions(t *testing.T) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), "option.go", nil, 0)
	require.NoError(t, err)
	for _, declaration := range file.Decls {
		f, ok := declaration.(*ast.FuncDecl)
		if !ok || f.Type.Results.NumFields() != 1 {
			continue
		}
		if result, ok := f.Type.Results.List[0].Type.(*ast.Ident); ok && result.Name == "Option" {
			names = append(names, f.Name.Name)
		}
	}
	return names
}
