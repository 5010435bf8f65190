// Sweep looks for cliffs: requests on which the library is far slower than it should
// be. It times many shapes of request on many families of graph, checks every sum
// against a plain loop of searches, and prints the rows that miss a target.
//
//	go run ./internal/bench/sweep
//	go run ./internal/bench/sweep -families '^case' -all
//	go run ./internal/bench/sweep -families '^ring, 1' -requests '^Rows' -patience 1s -cpuprofile cpu.out
//	go tool pprof -tagfocus run=library cpu.out
//
// A request is held only against the selected ones that contain it. One named case
// reads cal.cedge.gz from the folder that DISTENUM_GRAPHS names, if that is set.
// The exit status is 1 for a wrong sum or another error, and 0 for a missed target.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"time"

	"github.com/distenum/distenum/internal/bench/report"
	"github.com/distenum/distenum/internal/bench/sweep/cases"
)

// A sweep holds the settings of one run of the program.
type sweep struct {
	families, requests *regexp.Regexp
	folder             string
	scale              float64
	budget             int64         // the most work of a plain loop, unless the case is named
	patience           time.Duration // how long a round repeats a run
	retries            int           // the further rounds that a miss must survive
	all                bool
}

func newSweep() *sweep {
	return &sweep{
		families: regexp.MustCompile(""), requests: regexp.MustCompile(""),
		scale: 1, budget: 5_000_000, patience: time.Millisecond, retries: 1,
	}
}

func main() {
	log.SetFlags(0)
	s := newSweep()
	s.folder = os.Getenv("DISTENUM_GRAPHS")
	flag.TextVar(s.families, "families", s.families, "a `regexp` that selects graphs by name; those of the named cases start with \"case\"")
	flag.TextVar(s.requests, "requests", s.requests, "a `regexp` that selects requests by name")
	flag.BoolVar(&s.all, "all", s.all, "print all rows, with the method of each stream, and not only the misses")
	flag.Float64Var(&s.scale, "scale", s.scale, "a factor on the number of vertices")
	flag.Int64Var(&s.budget, "budget", s.budget, "leave out a request whose plain loop takes more than this many `steps`, times the scale")
	flag.DurationVar(&s.patience, "patience", s.patience, "repeat each run for this long, and keep its least time")
	flag.IntVar(&s.retries, "retries", s.retries, "measure a miss again this many times")
	profile := flag.String("cpuprofile", "", "write a CPU profile to this `file`, with the label run: plain, library or prepared")
	flag.Parse()
	if err := report.Profiled(*profile, func() error { return s.run(os.Stdout) }); err != nil {
		log.Fatal("sweep: ", err)
	}
}

func (s *sweep) run(out io.Writer) error {
	if !(s.scale > 0) {
		return fmt.Errorf("need a positive scale, not %g", s.scale)
	}
	results := newResults(s.all)
	for _, group := range cases.Groups(s.scale, s.folder) {
		if !s.families.MatchString(group.Name) {
			continue
		}
		if err := s.measureGroup(group, results); err != nil {
			return fmt.Errorf("%s: %w", group.Name, err)
		}
	}
	for _, c := range cancellations {
		if !s.families.MatchString(c.family) || !s.requests.MatchString(c.request) {
			continue
		}
		late, err := c.measure(s)
		if err != nil {
			return fmt.Errorf("%s: %w", c.family, err)
		}
		results.addCancellation(c, late)
	}
	if results.measured+results.leftOut == 0 {
		return fmt.Errorf("nothing matches the families %q and the requests %q", s.families, s.requests)
	}
	return results.write(out)
}
