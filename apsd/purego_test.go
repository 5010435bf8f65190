//go:build purego

package apsd_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPureGoGivesTheDigestsOfTheDefaultBuild(t *testing.T) {
	log, err := exec.Command("go", "test", "-tags=", "-count=1", "-v", "-run=^TestEveryRunGivesTheSameDigests$", ".").CombinedOutput()
	require.NoError(t, err, "%s", log)
	for _, line := range digests(t) {
		assert.Contains(t, string(log), line)
	}
}
