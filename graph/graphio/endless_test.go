package graphio_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/graph/graphio"
	"github.com/distenum/distenum/internal/testseed"
)

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

// allocated returns the bytes that work allocates in all, which bounds what it holds at once.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestInputPastALimitTakesLittleMemory(t *testing.T) {
	limits := graphio.Limits{LineBytes: testseed.Pick(1<<20, 64<<20)}
	nearlyTooLong := int64(limits.LineBytes) / 8 * 7
	for name, c := range map[string]struct {
		opening, repeated string
		size              int64 // 0 for no end
	}{
		"commas":                 {"", ",", nearlyTooLong},
		"words":                  {"", "1 ", nearlyTooLong},
		"quoted cells":           {"from,to\n", `"",`, nearlyTooLong},
		"letters":                {"", "a", 0},
		"attributes of a tag":    {"<graphml><graph><node ", `a="" `, 0},
		"data of an edge":        {"<graphml><graph><edge>", `<data/>`, 0},
		"keys of a GML edge":     {"graph [ edge [\n", "a 1\n", 0},
		"spaces in DOT":          {"digraph { a ", " ", 0},
		"line breaks in DOT":     {"digraph { a ", "\n", 0},
		"a tuple for an id":      {`{"nodes": [{"id": [`, "1,", 0},
		"members of a JSON link": {`{"links": [{`, `"a":1,`, 0},
		"neighbours in METIS":    {"2 1\n", "2 ", nearlyTooLong},
	} {
		var rest io.Reader = &endless{text: strings.Repeat(c.repeated, 1000)}
		if c.size > 0 {
			rest = io.LimitReader(rest, c.size)
		}
		var err error
		bytes := allocated(func() {
			_, err = graphio.Read(io.MultiReader(strings.NewReader(c.opening), rest), graphio.WithLimits(limits))
		})
		assert.ErrorContains(t, err, "Limits.LineBytes", name)
		assert.Less(t, bytes, 16*uint64(limits.LineBytes), name)
	}
}

func TestWideHeaderCostsLinearWork(t *testing.T) {
	cost := func(columns int) uint64 {
		header := new(strings.Builder)
		for i := range columns {
			fmt.Fprint(header, ",time_", i)
		}
		text := "from,to" + header.String() + "\na,b" + strings.Repeat(",1", columns)
		var err error
		bytes := allocated(func() { _, err = graphio.Read(strings.NewReader(text)) })
		require.ErrorContains(t, err, "and more may each hold the weights")
		assert.Less(t, len(err.Error()), 400)
		return bytes
	}
	assert.Less(t, cost(4000), 6*cost(1000))
}
