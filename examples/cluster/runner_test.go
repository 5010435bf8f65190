package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/distenum/distenum/examples/internal/cli"
)

func TestDefaultRunWarnsOfNothing(t *testing.T) {
	assert.NotContains(t, newSite(t, "a b\n").run("").err, "warning")
}

func TestPrismWarnsOfItsPort(t *testing.T) {
	isolated(t, func() { checkWarning(t, "-runner prism", "Prism listens on all network interfaces") })
}

func TestJobInThisProcessIsAwaited(t *testing.T) { checkWarning(t, "-async", "-async is ignored") }

func TestJobOnPrismInThisProcessIsAwaited(t *testing.T) {
	isolated(t, func() { checkWarning(t, "-execute_async -runner prism", "-async is ignored") })
}

// checkWarning runs a job that must give a warning, and all its pairs.
func checkWarning(t *testing.T, args, warning string) {
	s := newSite(t, randomEdges(20))
	assert.Contains(t, s.run(args).err, "warning: "+warning)
	s.requirePairs(s.graph())
}

func TestDirectRunnerWarnsOfAnEnvironment(t *testing.T) {
	assert.Contains(t, newSite(t, "a b\n").run("-environment_type DOCKER").err, "warning: -environment_type is ignored")
}

func TestRunThatCannotStartKeepsSuccess(t *testing.T) {
	s := newSite(t, "a b\n")
	s.run("-summary")
	complete := s.files("")
	for args, status := range map[string]int{
		"-runner nosuch": cli.ExitUsage,
		"-runner flink":  cli.ExitUsage,
		"-runner dot":    cli.ExitFailure, // Beam misses -dot_file once the folder is claimed
	} {
		assert.Equal(t, status, s.try("-summary "+args).status, args)
		assert.Equal(t, complete, s.files(""), args)
	}
	s.run("-summary -runner dot -dot_file", os.DevNull)
	assert.Equal(t, complete, s.files(""))
}

func TestIncompleteFolderLosesSuccess(t *testing.T) {
	s := newSite(t, "a b\n")
	for _, name := range []string{"_part-00003-of-00008.gob", "summary.txt", "metrics.parquet"} {
		s.run("-summary -metrics")
		require.NoError(t, os.Remove(s.path(name)))
		assert.Equal(t, cli.ExitFailure, s.try("-summary -metrics -runner dot").status)
		assert.Empty(t, s.files(successName), name)
	}
}
