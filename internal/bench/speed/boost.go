package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/distenum/distenum/graph"
	"github.com/distenum/distenum/internal/bench/report"
	"github.com/distenum/distenum/internal/csr"
)

//go:embed boost/driver.cpp
var boostSource string

// boostDriver is the C++ program that times Boost Graph. The zero value is ready
// to be compiled.
type boostDriver struct {
	folder string
	err    error
}

func (d *boostDriver) program() string { return filepath.Join(d.folder, "driver.exe") }

// compile does its work only once.
func (d *boostDriver) compile() error {
	if d.folder != "" || d.err != nil {
		return d.err
	}
	d.folder, d.err = os.MkdirTemp("", "distenum-boost")
	if d.err != nil {
		return d.err
	}
	compiler := exec.Command("g++", "-std=c++17", "-O3", "-DNDEBUG", "-x", "c++", "-", "-o", d.program())
	compiler.Stdin = strings.NewReader(boostSource)
	if output, err := compiler.CombinedOutput(); err != nil {
		firstLine, _, _ := bytes.Cut(output, []byte("\n"))
		d.err = fmt.Errorf("%w %s", err, firstLine)
	}
	return d.err
}

func (d *boostDriver) remove() {
	if d.folder != "" {
		os.RemoveAll(d.folder)
	}
}

// ifPresent leaves a table out if Boost cannot be compiled, and says why.
func (d *boostDriver) ifPresent(c comparisons) func(*bench) (*report.Table, error) {
	return func(b *bench) (*report.Table, error) {
		if !slices.ContainsFunc(c.rows, func(row comparison) bool { return b.rows.MatchString(row.name) }) || d.compile() == nil {
			return c.measure(b)
		}
		t := &report.Table{Title: c.title, Note: "It needs `g++` and Boost Graph (on Debian, `libboost-graph-dev`).", Columns: []string{"Boost is left out"}}
		t.Add(d.err.Error())
		return t, nil
	}
}

// boostSearches takes its time from the driver, which leaves out reading the graph.
func boostSearches[W graph.Weight](d *boostDriver) runner[W] {
	return func(s *subject[W]) trial {
		var input bytes.Buffer
		fmt.Fprintln(&input, s.n, s.g.Weighted(), csr.IsFloat[W](), len(s.sample))
		for _, source := range s.sample {
			fmt.Fprintln(&input, source)
		}
		for u := range s.n {
			for v, w := range s.g.Neighbors(u) {
				fmt.Fprintln(&input, u, v, w)
			}
		}
		return trial{name: "Boost", sample: s.sample, run: func() (o outcome, err error) {
			driver := exec.Command(d.program())
			driver.Stdin, driver.Stderr = bytes.NewReader(input.Bytes()), os.Stderr
			output, err := driver.Output()
			if err == nil {
				_, err = fmt.Sscan(string(output), &o.pairs, &o.sum, &o.took)
			}
			return o, err
		}}
	}
}
