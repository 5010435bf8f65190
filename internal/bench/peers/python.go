package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/distenum/distenum/graph"
)

//go:embed driver.py
var driverSource string

// interpreters returns those that a setting lists, or else the usual ones.
func interpreters(setting string) []string {
	if setting == "" {
		return []string{"python3", "python"}
	}
	return filepath.SplitList(setting)
}

// A driver runs driver.py on one library.
type driver struct{ python, module, version string }

// findDriver takes the first of pythons that can import module.
func findDriver(pythons []string, module string) (driver, error) {
	var failures []string
	for _, python := range pythons {
		d := driver{python: python, module: module}
		version, err := d.call(nil, "--version")
		if err == nil {
			d.version = string(bytes.TrimSpace(version))
			return d, nil
		}
		failures = append(failures, err.Error())
	}
	return driver{}, fmt.Errorf("no Python can import it (%s)", strings.Join(failures, "; "))
}

// run is a [runner]. The driver takes the times itself, and so leaves out starting
// Python and reading the job.
func (d driver) run(g *network, tasks []task) ([]outcome, error) {
	var edges [][3]int64
	for e := range g.Edges() {
		edges = append(edges, [3]int64{int64(e.From), int64(e.To), e.Weight})
	}
	job, err := json.Marshal(struct {
		Vertices int        `json:"vertices"`
		Directed bool       `json:"directed"`
		Edges    [][3]int64 `json:"edges"`
		Tasks    []task     `json:"tasks"`
		MostRuns int        `json:"most_runs"`
		Patience float64    `json:"patience"`
	}{g.NumVertices(), g.Direction() == graph.Directed, edges, tasks, mostRuns, patience.Seconds()})
	if err != nil {
		return nil, err
	}
	answer, err := d.call(job)
	if err != nil {
		return nil, err
	}
	var outcomes []outcome
	if err := json.Unmarshal(answer, &outcomes); err != nil {
		return nil, fmt.Errorf("cannot read the driver's answer: %w", err)
	}
	return outcomes, nil
}

// call returns the driver's output, or an error with the last line of its traceback.
func (d driver) call(input []byte, args ...string) ([]byte, error) {
	var messages strings.Builder
	command := exec.Command(d.python, append([]string{"-c", driverSource, d.module}, args...)...)
	command.Env = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1")
	command.Stdin = bytes.NewReader(input)
	command.Stderr = &messages
	output, err := command.Output()
	if err == nil {
		return output, nil
	}
	traceback := strings.TrimSpace(messages.String())
	if traceback == "" {
		return nil, fmt.Errorf("%s: %w", d.python, err)
	}
	return nil, fmt.Errorf("%s: %s", d.python, traceback[strings.LastIndexByte(traceback, '\n')+1:])
}
