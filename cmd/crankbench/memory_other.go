//go:build !unix

package main

import "os"

// peakMemory stands for the greatest memory use of a finished process. It returns zero, because this system does not
// record it.
func peakMemory(*os.ProcessState) int64 { return 0 }
