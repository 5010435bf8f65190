// Peers times the same work in distenum and in two libraries that people use for
// it, checks that both find the same sums, and prints Markdown tables. It compares
// routes and neighbourhoods with pandana, and closeness and the diameter with NetworKit.
//
//	go run ./internal/bench/peers
//
// Both libraries run in Python. The environment variable DISTENUM_PYTHON may list
// interpreters, separated as in PATH; without it, python3 and python are tried. A
// library that none of them can import is skipped.
//
// Real graphs come from the folder that DISTENUM_GRAPHS names: NY.gr.gz, porto.gr.gz,
// facebook_combined.txt.gz, CA-CondMat.txt.gz and twitter.txt.gz. Without it,
// generated graphs stand in.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"runtime"

	"github.com/distenum/distenum/internal/bench/report"
)

const (
	folderVariable = "DISTENUM_GRAPHS"
	pythonVariable = "DISTENUM_PYTHON"
)

// A bench holds the settings of one run of the program.
type bench struct {
	folder  string // of the real graphs, or empty
	pythons []string
	graphs  *regexp.Regexp
	scale   float64 // of the generated graphs
}

func main() {
	log.SetFlags(0)
	b := bench{folder: os.Getenv(folderVariable), pythons: interpreters(os.Getenv(pythonVariable)), graphs: regexp.MustCompile("")}
	flag.TextVar(b.graphs, "graphs", b.graphs, "a `regexp` that selects graphs by name")
	flag.Float64Var(&b.scale, "scale", 1, "multiply the size of generated graphs by this `factor`")
	flag.Parse()

	runtime.GOMAXPROCS(1) // The collector must not get a core that the peers lack.
	if err := b.run(os.Stdout); err != nil {
		log.Fatal("peers: ", err)
	}
}

func (b bench) run(out io.Writer) error {
	fmt.Fprintf(out, "## Beside other libraries\n\n%s. One thread on each side. A time is the least of up to %d runs, "+
		"which end after %v. Both sides found each sum.\n", report.Machine(), mostRuns, patience)
	for _, p := range []peer{pandana, networKit} {
		driver, err := findDriver(b.pythons, p.module)
		if err != nil {
			fmt.Fprintf(out, "\n%s is skipped: %v. Install it, and name its Python in %s.\n", p.name, err, pythonVariable)
			continue
		}
		table, err := b.compare(p, driver.version, driver.run)
		if err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		if err := table.Write(out); err != nil {
			return err
		}
	}
	return nil
}
