package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

// longJob has parts that are still running when a test looks, on a graph of gridEdges(99).
const longJob = "-undirected -format jsonl -shards 2"

// start begins a run on two cores, which ends with the test at the latest.
func (s site) start(args string) *exec.Cmd {
	cmd := s.command(args)
	cmd.Env = append(cmd.Env, "GOMAXPROCS=2")
	require.NoError(s, cmd.Start())
	s.Cleanup(func() { _ = cmd.Wait() }) // the context has killed it
	return cmd
}

func (s site) interrupt(cmd *exec.Cmd) {
	require.NoError(s, cmd.Process.Signal(os.Interrupt))
	// A program that swallows the signal would make the test hang.
	timer := time.AfterFunc(20*time.Second, func() { _ = cmd.Process.Kill() })
	defer timer.Stop()
	_ = cmd.Wait() // the status tells
	assert.Equal(s, cli.ExitInterrupted, cmd.ProcessState.ExitCode())
}

// awaitTwoDrafts returns the drafts of two parts that are being written at once.
func (s site) awaitTwoDrafts() []string {
	require.Eventually(s, func() bool {
		written := 0
		for _, name := range s.files(draftPrefix) {
			if info, err := os.Stat(s.path(name)); err == nil && info.Size() > 0 {
				written++
			}
		}
		return written == 2
	}, time.Minute, time.Millisecond)
	return s.files(draftPrefix)
}

func TestDefaultRunOpensNoSocket(t *testing.T) {
	s := newSite(t, gridEdges(99))
	cmd := s.start(longJob)
	s.awaitTwoDrafts()
	descriptors, err := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", cmd.Process.Pid))
	require.NoError(t, err)
	require.NotEmpty(t, descriptors)
	for _, descriptor := range descriptors {
		target, _ := os.Readlink(descriptor) // it may have been closed since
		assert.NotContains(t, target, "socket:")
	}
}

func TestInterruptRemovesDrafts(t *testing.T) {
	s := newSite(t, gridEdges(99))
	cmd := s.start(longJob)
	s.awaitTwoDrafts()
	s.interrupt(cmd)
	assert.Equal(t, []string{manifestName}, s.files(""))
}

func TestInterruptAbortsUpload(t *testing.T) {
	b, s := newBucket(t), newSite(t, gridEdges(99))
	cmd := s.start(longJob + " -shards 1 -out s3://bucket/out")
	require.Eventually(t, b.holdsPieces, time.Minute, time.Millisecond)
	s.interrupt(cmd)
	uploads, _ := b.openUploads()
	assert.Zero(t, uploads)
	assert.Equal(t, []string{"out/" + manifestName}, b.keys())
}

func TestOnlyDeadDraftsAreRemoved(t *testing.T) {
	s := newSite(t, gridEdges(99))
	first := s.start(longJob)
	drafts := s.awaitTwoDrafts()
	require.NoError(t, first.Process.Signal(syscall.SIGSTOP))

	const claimOnly = longJob + " -runner dot -dot_file " + os.DevNull
	s.run(claimOnly)
	assert.Equal(t, drafts, s.files(draftPrefix))

	require.NoError(t, first.Process.Kill())
	require.Error(t, first.Wait())
	s.run(claimOnly)
	assert.Empty(t, s.files(draftPrefix))
}

func TestInterruptEndsTheWaitForDataflow(t *testing.T) {
	flags, polled := serveDataflow(t)
	s := newSite(t, "a b\n")
	cmd := s.start(flags + " -worker_binary " + os.DevNull)
	select {
	case <-polled:
	case <-time.After(time.Minute):
		require.FailNow(t, "the job was never polled")
	}
	s.interrupt(cmd)
}

func TestDataflowNeedNotBeAwaited(t *testing.T) {
	flags, polled := serveDataflow(t)
	s := newSite(t, "a b\n")
	s.run("")
	for _, args := range []string{"-async", "-dry_run", "-template_location gs://bucket/template"} {
		assert.NotContains(t, s.run(flags+" "+args, "-worker_binary", os.DevNull).err, "is complete", args)
		assert.NotEmpty(t, s.files(successName), args)
	}
	assert.Empty(t, polled)
}

func TestBeamCompilesThisPackageForTheWorkers(t *testing.T) {
	flags, _ := serveDataflow(t)
	tools := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(tools, "go"), []byte("#!/bin/sh\necho go \"$@\"\nexit 1\n"), 0o777))
	t.Setenv("PATH", tools)
	_, command, _ := strings.Cut(newSite(t, "a b\n").try(flags).err, "go build")
	assert.Contains(t, command, "examples/cluster/.\n")
}
