//go:build !unix || aix || solaris

package main

import (
	"os"
	"runtime"
)

// lockDraft does nothing, as this system has no flock.
func lockDraft(string) (unlock func()) { return func() {} }

// removeUnlessLocked relies on Windows to keep a file that is open. On other
// systems without flock it cannot tell whether a writer lives, and removes nothing.
func removeUnlessLocked(path string) {
	if runtime.GOOS == "windows" {
		_ = os.Remove(path)
	}
}
