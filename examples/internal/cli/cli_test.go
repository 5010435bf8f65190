package cli

import (
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]int64{"100": 100, "2k": 2048, "1.5MB": 3 << 19, "8 GiB": 8 << 30} {
		var got int64
		require.NoError(t, Size(&got)(text))
		assert.Equal(t, want, got)
	}
}

func TestRemediesNameFlags(t *testing.T) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	new(Input).Register(flags)
	for _, remedy := range remedies {
		_, flagName, _ := strings.Cut(remedy, "-")
		assert.NotNil(t, flags.Lookup(strings.Fields(flagName)[0]), remedy)
	}
}

func TestUnknownNamesGetSuggestions(t *testing.T) {
	towns := []string{"Harbour", "Market", "Marker", "Island Pier", "Island Fort", "Zürich"}
	ids := []string{"1", "7", "1235"}
	for _, c := range []struct {
		names        []string
		wanted, help string
	}{
		{towns, "market", `did you mean "Market"?`},
		{towns, "Marked", `did you mean "Market" or "Marker"?`},
		{towns, "Hrabor", `its first is "Harbour" and its last "Zürich"`},
		{towns, "Hrabour", `did you mean "Harbour"?`},
		{towns, "Zurich", `did you mean "Zürich"?`},
		{towns, "island", `did you mean "Island Pier" or "Island Fort"?`},
		{ids, "007", `did you mean "7"?`},
		{ids, "1234", `its first is "1" and its last "1235"`},
		{nil, "a", `no vertex named "a"`},
	} {
		assert.ErrorContains(t, UnknownName(c.wanted, func(v int) string { return c.names[v] }, len(c.names)), c.help)
	}
}

// sourcesOf resolves "-from c -from-file list" on the vertices a, b and c.
func sourcesOf(t *testing.T, list string) ([]int, error) {
	file, err := graphio.Read(strings.NewReader("a b\nb c\n"))
	require.NoError(t, err)
	var s Selection
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	s.Register(flags)
	require.NoError(t, flags.Parse([]string{"-from", "c", "-from-file", "list"}))
	if err := s.ReadLists(Input{}, func(string) ([]byte, error) { return []byte(list), nil }); err != nil {
		return nil, err
	}
	q, err := s.Resolve(file, 3)
	return q.Sources, err
}

func TestListsKeepTheirOrder(t *testing.T) {
	for _, list := range []string{"b\na", "\ufeffb\r\n\r\na\r\n", "b \r\"a\"\r", "\xff\xfeb\x00\r\x00\n\x00a\x00"} {
		sources, err := sourcesOf(t, list)
		require.NoError(t, err)
		assert.Equal(t, []int{2, 1, 0}, sources, "%q", list)
	}
}

func TestBadLists(t *testing.T) {
	for list, want := range map[string]string{"\n \n": "list: the file holds no names", "a\n\nz\n": `list: line 3: the graph has no vertex named "z"`} {
		_, err := sourcesOf(t, list)
		assert.ErrorContains(t, err, want)
	}
}
