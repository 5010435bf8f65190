package report

import (
	"errors"
	"os"
	"runtime/pprof"
)

// Profiled calls work, and writes a CPU profile of it to path unless that is "".
func Profiled(path string, work func() error) error {
	if path == "" {
		return work()
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	err = pprof.StartCPUProfile(file)
	if err == nil {
		err = work()
		pprof.StopCPUProfile()
	}
	return errors.Join(err, file.Close())
}
