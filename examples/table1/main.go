// Table1 prints Table 1 of "Shortest Distances as Enumeration Problem" as measured, in
// steps: the delay of each output type, on graphs that each have one thing large.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"text/tabwriter"

	"github.com/distenum/distenum/apsd"
	"github.com/distenum/distenum/enum"
	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/graph/gen"
)

// outputTypes has the rows of the table, each with the paper's delay without weights.
var outputTypes = []struct {
	name, delay string
	options     []enum.Option
}{
	{"unconstrained", "a", nil},
	{"row-wise", "Δ", []enum.Option{enum.RowWise()}},
	{"no-self", "a", []enum.Option{enum.NoSelf()}},
	{"reachable", "Δ", []enum.Option{enum.Reachable()}},
	{"reachable, no-self", "Δ", []enum.Option{enum.Reachable(), enum.NoSelf()}},
	{"sorted", "Δ", []enum.Option{enum.Sorted()}},
	{"sorted, no-self", "Δ", []enum.Option{enum.Sorted(), enum.NoSelf()}},
}

const legend = `A cell has the longest wait for one of the first 4n outputs, and the bound that holds for all.
The graphs have n vertices, average degree a and largest degree Δ. "Before" is the most preprocessing:
Build has done what the paper needs n or n + m for. "Bytes" is the most memory a vertex.
`

func main() {
	if err := printTable(os.Stdout, 200_000); err != nil {
		log.Fatal(err)
	}
}

// printTable measures graphs of up to n vertices.
func printTable(out io.Writer, n int) error {
	const seed = 1
	small := n / 100
	graphs := []*graph.Graph[int64]{
		gen.Random(small, 2*small, graph.Undirected, seed),
		gen.Random(n, 2*n, graph.Undirected, seed),               // large n
		gen.Random(small, small*small/4, graph.Undirected, seed), // large a
		gen.Hubs(n, 2), // large Δ
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(table, legend)
	if err := printRows(table, "Unweighted", "", graphs); err != nil {
		return err
	}
	for i, g := range graphs {
		graphs[i] = gen.Weighted[int64](g, 1, 1<<40, seed)
	}
	if err := printRows(table, "Weighted", " + log n", graphs); err != nil {
		return err
	}
	return table.Flush()
}

func printRows(table io.Writer, title, extraDelay string, graphs []*graph.Graph[int64]) error {
	fmt.Fprintf(table, "\n%s\tPaper\t", title)
	for _, g := range graphs {
		fmt.Fprintf(table, "n=%d a=%d Δ=%d\t", g.NumVertices(), 2*g.NumEdges()/g.NumVertices(), g.MaxDegree())
	}
	fmt.Fprintln(table, "Before\tBytes\t")
	for _, output := range outputTypes {
		fmt.Fprintf(table, "%s\t%s%s\t", output.name, output.delay, extraDelay)
		var before, bytes int64
		for _, g := range graphs {
			stats, err := measure(g, output.options)
			if err != nil {
				return err
			}
			fmt.Fprintf(table, "%d ≤ %d\t", stats.MaxDelay, stats.DelayBound)
			before = max(before, stats.Preprocessing)
			bytes = max(bytes, stats.Bytes/int64(g.NumVertices()))
		}
		fmt.Fprintf(table, "%d\t%d\t\n", before, bytes)
	}
	return nil
}

// measure takes 4n outputs, which is well past the head start of n.
func measure(g *graph.Graph[int64], options []enum.Option) (enum.Stats, error) {
	e, err := apsd.New(g, options...)
	if err != nil {
		return enum.Stats{}, err
	}
	defer e.Close()
	for range 4 * g.NumVertices() {
		e.Next()
	}
	return e.Stats(), e.Err()
}
