package cli

import (
	"compress/gzip"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
)

const (
	town     = "from,to\nMill,Old Quay\nOld Quay,\"Pond, North\"\nMill,Rise\nRise,Café\n"
	numbered = "1 2\n2 3\n3 4\n"
	letters  = "from,to\na,b\nb,#c\n"
)

// read returns the trips of table by name, as "Mill→Rise Rise→Mill".
func read(t *testing.T, graph, table, columns string) (string, error) {
	file, err := graphio.Read(strings.NewReader(graph))
	require.NoError(t, err)
	var chosen Columns
	if columns != "" {
		require.NoError(t, chosen.Set(columns))
	}
	list, err := ReadTrips("trips", []byte(table), chosen, Input{Encoding: "windows-1252"}, file, file.Int.NumVertices())
	var names []string
	for _, pair := range list.Pairs {
		names = append(names, file.Name(pair[0])+"→"+file.Name(pair[1]))
	}
	return strings.Join(names, " "), err
}

// utf16Of takes text whose characters all lie below 256.
func utf16Of(text string) string {
	data := []byte{0xff, 0xfe}
	for _, letter := range text {
		data = append(data, byte(letter), 0)
	}
	return string(data)
}

func gzipOf(t *testing.T, text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	require.NoError(t, errors.Join(err, w.Close()))
	return packed.String()
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const inTown, inNumbers = "Mill→Old Quay Rise→Mill", "1→2 4→3"
	for kind, c := range map[string]struct{ graph, table, columns, want string }{
		"no header":             {town, "Mill,Old Quay\nRise,Mill", "", inTown},
		"from a spreadsheet":    {town, "\ufeffsep=;\r\nTrips in May;\r\n;\r\nOrigin;Destination;\r\nMill;Old Quay;\r\nRise;Mill;\r\n;;\r\n", "", inTown},
		"tabs and empty cells":  {town, "note\tfrom\tto\n\tMill\tOld Quay\nlate\tRise\tMill\n", "", inTown},
		"typed by hand":         {town, "# from here, to there\nMill , Old Quay\n\n#later\nRise, \"Mill\"\n", "", inTown},
		"destination first":     {town, "id,toStop,fromStop\n1,Old Quay,Mill\n2,Mill,Rise\n", "", inTown},
		"times beside the ends": {town, "start_time,end_time,start_station,end_station\n8:00,8:30,Mill,Old Quay\n9:00,9:10,Rise,Mill\n", "", inTown},
		"ids without a header":  {town, "T1|Mill|Old Quay|3\nT2|Rise|Mill|4\n", "", inTown},
		"own words":             {town, "mista,minne\nMill,Old Quay\nRise,Mill\n", "MISTA,minne", inTown},
		"a comma in a name":     {town, "Mill,\"Pond, North\"\n", "", "Mill→Pond, North"},
		"the same, unquoted":    {town, "Pond, North;Mill\n", "", "Pond, North→Mill"},
		"UTF-16":                {town, utf16Of("Café\tMill\r\n"), "", "Café→Mill"},
		"Latin-1":               {town, "Caf\xe9,Mill\rMill,Rise", "", "Café→Mill Mill→Rise"},
		"Windows-1252":          {"Šid,King’s\n", "King\x92s,\x8aid", "", "King’s→Šid"},
		"gzip":                  {town, gzipOf(t, "Mill,Old Quay\nRise,Mill"), "", inTown},
		"ids as floats":         {numbered, "1.0,2e+00\n4.0,3.0\n", "", inNumbers},
		"only a header":         {town, "from,to\n", "", ""},
		"spaces":                {numbered, "# trips from here to there\n  1   2 \n4 3\n", "", inNumbers},
		"NumPy's header":        {numbered, "# to,from\n2,1\n3,4\n", "", inNumbers},
		"pandas' index":         {numbered, ",u,v\n1,1,2\n2,4,3\n", "", inNumbers},
		"zones beside nodes":    {numbered, "o_zone,d_zone,o_node_id,d_node_id\n1,1,1,2\n2,2,4,3\n", "", inNumbers},
		"R's short header":      {numbered, "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 4 3\n", "", inNumbers},
		"psql":                  {numbered, " o | d\n---+---\n 1 | 2\n 4 | 3\n(2 rows)\n", "", inNumbers},
		"unknown words":         {numbered, "mista;minne\n1;2\n4;3\n", "", inNumbers},
		"by position":           {numbered, "3,2,1\n3,3,4\n", "3,2", inNumbers},
		"position and header":   {numbered, "from,to\n2,1\n3,4\n", "2,1", inNumbers},
		"names like a header":   {letters, "a,b\n#c,a\n", "", "a→b #c→a"},
	} {
		got, err := read(t, c.graph, c.table, c.columns)
		assert.NoError(t, err, kind)
		assert.Equal(t, c.want, got, kind)
	}
}

func TestNoTripIsLostInSilence(t *testing.T) {
	for _, c := range []struct{ graph, table, columns, want string }{
		{town, " \n,\n", "", "empty"},
		{town, "from,to\r\nMill,Rise\r\n\r\nMill,Atlantis\r\n", "", `line 4: the graph has no vertex named "Atlantis"`},
		{town, "Atlantis,Lemuria\nMill,Rise\n", "", `line 1: the graph has no vertex named "Atlantis"`},
		{town, "Mill,Rise\nMill,old quay\n", "", `line 2: the graph has no vertex named "old quay"; did you mean "Old Quay"?`},
		{town, "PK\x03\x04\x00", "", "workbook"},
		{town, gzipOf(t, "Mill,Rise\n")[:20], "", "cut short"},
		{numbered, "1,2.000\n", "", `no vertex named "2.000"`},
		{town, "mista,minne\nMill,Rise\n", "", "-pair-columns"},
		{town, "from,to\nMill,Rise\nRise,\n", "", `line 3: there is no destination in column "to"`},
		{town, "Mill\nRise\n", "", "line 1: there is no destination in column 2"},
		{town, "Mill,Rise,\"open\nRise,Mill,x\n", "", "line 1: "},
		{town, "from,to\nMill,Rise\n", "from,via", `see -pair-columns`},
		{letters, "a,d\na,b\n", "", `line 1: the graph has no vertex named "d"`},
		{letters, "a,b\n#d,a\n", "", `line 2: the graph has no vertex named "#d"`},
		{numbered, "nr,mista,minne\n1,2,3\n", "", "see -pair-columns"},
		{numbered, "9,2,3\n", "", `no vertex named "9"`},
		{numbered, "from,to\n1,3,4\n", "", "line 2: the row has 3 cells, but the header on line 1 has 2"},
		{numbered, "from_zone,to_zone,from_stop,to_stop\n1,2,3,4\n", "", "see -pair-columns"},
	} {
		_, err := read(t, c.graph, c.table, c.columns)
		assert.ErrorContains(t, err, c.want, c.table)
	}
}

func FuzzLists(f *testing.F) {
	file, err := graphio.Read(strings.NewReader("from,to\nMill,1\n1,#2\n"))
	require.NoError(f, err)
	for _, text := range []string{"from;to\nMill;1\n", "# o d\n1 #2\n", ",name,beds\n0,Mill,1.0\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		trips, _ := ReadTrips("", []byte(text), Columns{}, Input{}, file, 3)
		vertices, err := readPlaces([]byte(text), Input{}, file, 3)
		require.Equal(t, err == nil, len(vertices) > 0)
		for _, trip := range trips.Pairs {
			vertices = append(vertices, trip[:]...)
		}
		require.Subset(t, []int{0, 1, 2}, vertices)
	})
}
