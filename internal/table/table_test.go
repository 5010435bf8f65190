package table_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/internal/table"
)

// read returns the header and the rows of a text.
func read(text string, clues table.Clues) (header []string, rows [][]string, err error) {
	decoded, err := table.Open(strings.NewReader(text), "")
	if err != nil {
		return nil, nil, err
	}
	head, decoded, err := table.ReadHead(decoded, table.DefaultMaxLine)
	if err != nil {
		return nil, nil, err
	}
	form := table.Survey(table.Samples(head), clues)
	lines := table.NewLines(decoded, table.DefaultMaxLine)
	reader := form.NewReader(&lines, func([]byte) bool { return false })
	err = reader.Each(func(cells [][]byte) error {
		var row []string
		for _, cell := range cells {
			row = append(row, string(cell))
		}
		rows = append(rows, row)
		return nil
	})
	return form.Header, rows, err
}

var oneTable = []string{
	"from,to\nOld Mill,7\n",
	"\ufeffsep=;\r\nRoads;\r\nfrom;to;\r\n\"Old Mill\";7;\r\n;;\r\n",
	"# from\tto\nOld Mill\t7",
	"   from   | to\n----------+----\n Old Mill |  7\n(1 row)\n",
	"from to\r\"Old Mill\" 7\rfrom to\r",
}

func TestOneTableInManyForms(t *testing.T) {
	for _, text := range oneTable {
		header, rows, err := read(text, table.Clues{})
		require.NoError(t, err, text)
		assert.Equal(t, []string{"from", "to"}, header, text)
		assert.Equal(t, [][]string{{"Old Mill", "7"}}, rows, text)
	}
}

func FuzzTable(f *testing.F) {
	for _, text := range oneTable {
		f.Add(text, "", false)
		f.Add(text, "to", true)
	}
	f.Fuzz(func(t *testing.T, text, chosen string, knowsVertices bool) {
		clues := table.Clues{Ends: [2]string{chosen, "1"}, Weight: chosen}
		if knowsVertices {
			clues.IsVertex = table.IsWhole
		}
		_, rows, err := read(text, clues)
		if err != nil {
			require.ErrorAs(t, err, new(*table.Error))
		}
		for _, row := range rows {
			require.NotEmpty(t, row[len(row)-1], "empty cells at the end are dropped")
		}
	})
}

func TestMeaningOfHeadings(t *testing.T) {
	for want, headings := range map[table.Meaning]string{
		table.Unknown:    "score distância tid",
		table.Label:      "osmid cost_id Year departure_time",
		table.Measure:    "lanes speed_km max_weight cost_per_km length_unit time_to",
		table.Length:     "TravelTime length_m SHAPE_Leng km value line_length",
		table.BareLength: "Length cost:float",
		table.Weight:     "WEIGHT",
	} {
		for heading := range strings.FieldsSeq(headings) {
			assert.Equal(t, want, table.MeaningOf(heading), heading)
		}
	}
}
