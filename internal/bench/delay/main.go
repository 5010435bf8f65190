// Delay times every wait for an output by the clock, and holds the worst against
// the time of one plain search. It prints Markdown tables.
//
//	go run ./internal/bench/delay
//	go run ./internal/bench/delay -run '^RowWise, weighted grid$' -svg delay.svg
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"

	"github.com/distenum/distenum/internal/bench/report"
)

type config struct {
	side, outputs int
	selected      *regexp.Regexp
	svg           string
}

func main() {
	log.SetFlags(0)
	c := config{selected: regexp.MustCompile("")}
	flag.IntVar(&c.side, "side", 450, "every graph has at least side² vertices")
	flag.IntVar(&c.outputs, "outputs", 2_000_000, fmt.Sprintf("the outputs to time; %d times as many where a whole batch must pass", longFactor))
	flag.TextVar(c.selected, "run", c.selected, "measure only the cases whose name matches this `regexp`")
	flag.StringVar(&c.svg, "svg", "", "draw the waits of the first case measured into this `file`")
	flag.Parse()
	if err := run(c, os.Stdout, os.Stderr); err != nil {
		log.Fatal("delay: ", err)
	}
}

func run(c config, out, progress io.Writer) error {
	if c.side < 2 || c.outputs < 1 {
		return fmt.Errorf("need a side of 2 or more and at least one output, not %d and %d", c.side, c.outputs)
	}
	worst, raw := worstTable(), rawTable()
	for _, tc := range cases() {
		if !c.selected.MatchString(tc.name()) {
			continue
		}
		fmt.Fprintln(progress, tc.name())
		r, err := tc.measure(c.side, c.outputs)
		if err != nil {
			return err
		}
		if c.svg != "" && len(worst.Rows) == 0 {
			if err := os.WriteFile(c.svg, draw(r), 0o644); err != nil {
				return err
			}
		}
		worst.Add(r.worstRow()...)
		raw.Add(r.rawRow()...)
	}
	if len(worst.Rows) == 0 {
		return fmt.Errorf("no case matches %q", c.selected)
	}
	fmt.Fprintf(out, "Measured with %s.\n", report.Machine())
	if err := worst.Write(out); err != nil {
		return err
	}
	return raw.Write(out)
}
