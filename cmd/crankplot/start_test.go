package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"testing"
)

// reportAllocation is crankplot, except that it prints the bytes that the whole
// process has allocated in place of its output. TestMain makes it a command.
func reportAllocation() {
	code := run(os.Args[1:], os.Stdin, io.Discard, os.Stderr)
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	fmt.Println(stats.TotalAlloc)
	os.Exit(code)
}

// The time of a short run follows the memory that it touches, which unlike the
// time does not depend on the machine's load. A new process is measured, so that
// the initialisation of packages and the first use of words and fonts count too.
func TestAnSVGAllocatesLittleFromTheStart(t *testing.T) {
	const mostBytes = 5_200_000 // about 15 % more than it takes
	cmd := exec.CommandContext(t.Context(), "crankplot-allocation", "tangential", example("mill"), "-o", "-")
	printed, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var allocated int
	if _, err := fmt.Sscan(string(printed), &allocated); err != nil || allocated > mostBytes {
		t.Errorf("%d bytes are allocated, and %d may be; error %v. See docs/performance.md", allocated, mostBytes, err)
	}
}
