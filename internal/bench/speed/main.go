// Speed measures distenum's total time beside plain searches, gonum and Boost
// Graph, checks that all of them find the same distances, and prints Markdown
// tables.
//
//	go run ./internal/bench/speed
//	go run ./internal/bench/speed -sections '^all$' -rows '^power$' -cpuprofile cpu.out
//	go tool pprof -tagfocus run=All cpu.out
//
// Real graphs come from the folder that the environment variable DISTENUM_GRAPHS
// names: facebook_combined.txt.gz, CA-CondMat.txt.gz, wiki-Vote.txt.gz,
// power.graph, rome99.gr, cal.cedge.gz, NY.gr.gz, porto.gr.gz and twitter.txt.gz.
// Without it, generated graphs stand in. Built with the tag purego, it measures only the targets for that build.
// Boost needs g++ and the headers of Boost Graph, and is left out without them.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/distenum/distenum/internal/bench/report"
)

const folderVariable = "DISTENUM_GRAPHS"

// A bench holds the settings of one run of the program.
type bench struct {
	sections, rows  *regexp.Regexp
	folder          string
	scale           float64
	passes, repeats int

	pass  int // the current one, from 1
	boost boostDriver
}

// A section makes a table, anew in each pass.
type section struct {
	name    string
	measure func(*bench) (*report.Table, error)
}

func newBench(folder string) *bench {
	return &bench{sections: regexp.MustCompile(""), rows: regexp.MustCompile(""), folder: folder, scale: 1, passes: 2, repeats: 5}
}

func main() {
	log.SetFlags(0)
	b := newBench(os.Getenv(folderVariable))
	var names []string
	for _, s := range b.allSections(purego) {
		names = append(names, s.name)
	}
	flag.TextVar(b.sections, "sections", b.sections, "a `regexp` that selects among "+strings.Join(names, ", "))
	flag.TextVar(b.rows, "rows", b.rows, "a `regexp` that selects rows by their first cell")
	flag.Float64Var(&b.scale, "scale", b.scale, "a factor on the size of generated graphs, and below 1 on lists of sources and targets")
	flag.IntVar(&b.passes, "passes", b.passes, "each time is the best of this many passes over all tables")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`, with the label run on each sample")
	flag.Parse()
	if err := report.Profiled(*profile, func() error { return b.run(os.Stdout, b.allSections(purego)) }); err != nil {
		log.Fatal("speed: ", err)
	}
}

func (b *bench) run(out io.Writer, sections []section) error {
	if b.passes < 1 || !(b.scale > 0) {
		return fmt.Errorf("need at least one pass and a positive scale, not %d and %g", b.passes, b.scale)
	}
	defer b.boost.remove()
	fmt.Fprintf(out, "Measured with %s.\n", report.Machine())
	fmt.Fprintf(out, "Each time is the least of %d passes, in each of which the work runs up to %d times, until %v have passed.\n", b.passes, b.repeats, patience)
	fmt.Fprintf(out, "Plain is a breadth-first search or Dijkstra's on a binary heap, for each source. Unless it sorts or stops early, it runs\n"+
		"from evenly spaced sources with at most %d million pairs, and its time is scaled up to all. Every run's sum is checked.\n", sampledPairs/1_000_000)
	if b.folder == "" {
		fmt.Fprintf(out, "%s is not set, so generated graphs stand in for the real ones, and are marked *.\n", folderVariable)
	}
	// Other load on a machine comes and goes by the minute, so repeats lie far apart.
	for b.pass = 1; b.pass < b.passes; b.pass++ {
		if err := b.runPass(io.Discard, sections); err != nil {
			return err
		}
	}
	return b.runPass(out, sections)
}

func (b *bench) runPass(out io.Writer, sections []section) error {
	measured := 0
	for _, s := range sections {
		if !b.sections.MatchString(s.name) {
			continue
		}
		table, err := s.measure(b)
		if err != nil {
			return err
		}
		if err := table.Write(out); err != nil {
			return err
		}
		measured += len(table.Rows)
	}
	if measured == 0 {
		return fmt.Errorf("nothing matches the sections %q and the rows %q", b.sections, b.rows)
	}
	return nil
}

// scaled returns the size for a graph or a list whose usual size is n.
func (b *bench) scaled(n int) int { return max(16, int(float64(n)*b.scale)) }
