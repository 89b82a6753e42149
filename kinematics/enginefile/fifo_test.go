//go:build linux || darwin

package enginefile

import (
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestCardThatNeverEnds(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Skip("no pipe can be made here:", err)
	}
	src, err := Read("-", strings.NewReader(""))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{pipe, "/dev/zero"} {
		if _, err := Parse(src, []string{"cylinder.card.file=" + name}); err == nil ||
			!strings.Contains(err.Error(), "not an ordinary file") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
