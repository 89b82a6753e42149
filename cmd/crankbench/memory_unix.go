//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakMemory returns the greatest amount of physical memory, in bytes, that a finished process used at one time.
func peakMemory(process *os.ProcessState) int64 {
	usage, ok := process.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	bytesPerUnit := int64(1024)
	if runtime.GOOS == "darwin" {
		bytesPerUnit = 1
	}
	return bytesPerUnit * int64(usage.Maxrss) //nolint:unconvert // it has 32 bits on some systems
}
