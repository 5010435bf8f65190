package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// BenchmarkAgainstCommand reports the wall time of a job with CSV output, over
// that of "distances -workers 2" writing the same pairs. Both get two cores,
// and the least time of each counts.
func BenchmarkAgainstCommand(b *testing.B) {
	distances, program := buildDistances(b), build(b, ".", "github.com/distenum/distenum/examples/cluster")
	graphs := [][2]string{{"grid", newSite(b, gridEdges(100)).in}}
	if folder := os.Getenv("DISTENUM_GRAPHS"); folder != "" {
		for _, name := range []string{"rome99.gr", "facebook_combined.txt.gz", "power.graph"} {
			graphs = append(graphs, [2]string{name, filepath.Join(folder, name)})
		}
	}
	for _, g := range graphs {
		b.Run(g[0], func(b *testing.B) {
			s := site{b, g[1], filepath.Join(b.TempDir(), "out")}
			command, cluster := time.Hour, time.Hour
			for b.Loop() {
				command = min(command, s.timed(exec.Command(distances, "-undirected", "-workers", "2", "-o", s.path("pairs.csv"), s.in)))
				cluster = min(cluster, s.timed(exec.Command(program, "-undirected", "-format", "csv", "-shards", "8", "-in", s.in, "-out", s.out)))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(command.Seconds(), "distances-s")
			b.ReportMetric(cluster.Seconds(), "cluster-s")
			b.ReportMetric(float64(cluster)/float64(command), "ratio")
		})
	}
}

// timed runs cmd on an empty output folder.
func (s site) timed(cmd *exec.Cmd) time.Duration {
	require.NoError(s, os.RemoveAll(s.out))
	require.NoError(s, os.Mkdir(s.out, 0o777))
	cmd.Env = append(cmd.Environ(), "GOMAXPROCS=2")
	start := time.Now()
	out, err := cmd.CombinedOutput()
	require.NoError(s, err, "%s", out)
	return time.Since(start)
}
