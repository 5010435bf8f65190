package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
)

// placesIn returns the names that a list picks from a graph of names and numbers.
func placesIn(t *testing.T, list string) (string, error) {
	file, err := graphio.Read(strings.NewReader("Mill\tPond\nPond\tQuay, East\n0\t1\n12\t40\nZürich\tMill\n"))
	require.NoError(t, err)
	vertices, err := readPlaces([]byte(list), Input{}, file, file.Graph().NumVertices())
	err = explainList("list", err)
	var names []string
	for _, v := range vertices {
		names = append(names, file.Name(v))
	}
	return strings.Join(names, "+"), err
}

func TestListsOfPlaces(t *testing.T) {
	for list, want := range map[string]string{
		"name,beds\nMill,40\nPond,12\n":                       "Mill+Pond",
		"hospital;beds\nMill;40\nPond;12\n;\n":                "Mill+Pond",
		"beds\tName\n40\tMill\n12\tPond\n":                    "Mill+Pond",
		"Hospitals,\n\nname,beds\nMill,40\nPond,12\n":         "Mill+Pond",
		"name  beds\nMill  40\nPond  12\n":                    "Mill+Pond",
		"Mill,7\nPond,8\n":                                    "Mill+Pond",
		"# near\nname\nMill\nPond\n":                          "Mill+Pond",
		",0\n0,Mill\n1,Pond\n":                                "Mill+Pond",
		"\"\",\"x\"\n\"1\",\"Mill\"\n":                        "Mill",
		"Quay, East\nMill\n":                                  "Quay, East+Mill",
		"name,beds\n\"Quay, East\",3\n":                       "Quay, East",
		"id,name,node_id\n0,Clinic,40.0\n1,Ward,12.0\n":       "40+12",
		"hospital\n40\n12\n":                                  "40+12",
		" name | beds\n------+-----\n Mill |   40\n(1 row)\n": "Mill",
	} {
		names, err := placesIn(t, list)
		assert.NoError(t, err, list)
		assert.Equal(t, want, names, list)
	}
}

func TestBadListsOfPlaces(t *testing.T) {
	for list, want := range map[string]string{
		"name,beds\nMil,40\nPond,12\nPool,1\n": `unknown: 2 of 3 names, such as "Mil", "Pool"`,
		"name,beds\nMil,40\nPool,12\n":         `line 2: the graph has no vertex named "Mil"`,
		"Mil\nPond\n":                          `line 1: the graph has no vertex named "Mil"`,
		"Mil,7\nPond,8\n":                      `line 1: the graph has no vertex named "Mil"`,
		"Mill Lane\nPond Row\n":                `unknown: 2 of 2 names`,
		"Mill,Pond\n":                          `no vertex named "Mill,Pond"`,
		"0,40\n1,12\n":                         "columns 1 and 2 both name vertices",
		"a\nb\nc\nd\ne\nf\n":                   `6 of 6 names, such as "a", "b", "c", "d", "e")`,
		"x\nPond\n":                            `no vertex named "x"`,
		"4O\n12\n":                             `no vertex named "4O"`,
		"Z\xfcrich\n":                          "see -encoding",
		"# none\n":                             "holds no names",
	} {
		_, err := placesIn(t, list)
		assert.ErrorContains(t, err, want, list)
	}
}
