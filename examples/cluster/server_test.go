package main

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/universal/extworker"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

// startPrism starts a Prism server, and returns its loopback address. Only an isolated test may call it.
func startPrism(t *testing.T, binary string) string {
	free, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address := free.Addr().String()
	_, port, _ := net.SplitHostPort(address)
	require.NoError(t, free.Close())

	server := exec.CommandContext(t.Context(), binary, "-job_port", port, "-serve_http=false", "-idle_shutdown_timeout", "5m")
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() }) // the context has killed it
	require.Eventually(t, func() bool {
		conn, err := net.Dial("tcp", address)
		return err == nil && conn.Close() == nil
	}, time.Minute, 20*time.Millisecond)
	return address
}

// TestOnAPrismServer has three processes, as a cluster does: the program, the
// server, and this one as the worker, which must read the graph for itself.
func TestOnAPrismServer(t *testing.T) {
	// Building may download modules, so it comes before the network is gone.
	const prism = "DISTENUM_TEST_PRISM"
	if os.Getenv(prism) == "" {
		t.Setenv(prism, build(t, ".", "github.com/apache/beam/sdks/v2/go/cmd/prism"))
	}
	isolated(t, func() { checkOnAServer(t, startPrism(t, os.Getenv(prism))) })
}

func checkOnAServer(t *testing.T, endpoint string) {
	beam.Init()
	workers, err := extworker.StartLoopback(t.Context(), 0)
	require.NoError(t, err)
	defer workers.Stop(t.Context())

	// The server wants a binary to hand out, though a running worker needs none.
	unused := filepath.Join(t.TempDir(), "worker")
	require.NoError(t, os.WriteFile(unused, nil, 0o666))
	remote := []string{
		"-runner", "universal", "-endpoint", endpoint, "-worker_binary", unused,
		"-environment_type", "EXTERNAL", "-environment_config", workers.EnvironmentConfig(t.Context()),
	}
	s := newSite(t, randomEdges(150))
	assert.Contains(t, s.run("-shards 5", remote...).err, "5 parts done with 150 sources and 22500 pairs")
	s.requirePairs(s.graph())
	assert.NotEmpty(t, s.files(successName))

	// An endpoint needs no -runner, and must not leave the job to the direct runner.
	other := newSite(t, "x y 7\n")
	other.run("", remote[2:]...)
	other.requirePairs(other.graph())

	held.Lock()
	defer held.Unlock()
	assert.Contains(t, other.text(manifestName), held.worker.digest(), "the parts ran in this process")
}

func TestWorkerRefusesAChangedGraph(t *testing.T) {
	s := newSite(t, "a b 1\n")
	w, err := readWorker(t.Context(), s.in, cli.Input{})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(s.in, []byte("a b 2\n"), 0o666))
	o := runPart(t.Context(), &job{In: s.in, Out: s.out, Graph: w.digest(), product: product{Shards: 1, Format: parquetFormat}}, 0)
	assert.ErrorContains(t, o.err, "not the graph that the job started with")
	assert.Empty(t, s.files(""))
}
