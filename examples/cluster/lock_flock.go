//go:build unix && !aix && !solaris

package main

import (
	"os"
	"syscall"
)

// lockDraft keeps removeUnlessLocked from the file at path, until unlock is
// called or the process dies. It reports no error, as a file system that cannot
// lock also refuses the lock that removeUnlessLocked needs.
func lockDraft(path string) (unlock func()) {
	file, err := os.Open(path)
	if err != nil {
		return func() {}
	}
	for syscall.Flock(int(file.Fd()), syscall.LOCK_SH) == syscall.EINTR {
		// A signal has cut the wait short.
	}
	return func() { file.Close() }
}

// removeUnlessLocked removes the file at path if it is sure that no process has locked it.
func removeUnlessLocked(path string) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0) // NFS grants an exclusive lock only to a writer
	if err != nil {
		return
	}
	defer file.Close()
	if syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == nil {
		_ = os.Remove(path) // a draft that stays does no harm
	}
}
