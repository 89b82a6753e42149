package enginefile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/crankplot/crankplot/assets"
)

func TestRead(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "cards"), assets.Engines()); err != nil {
		t.Fatal(err)
	}
	src, err := Read(filepath.Join(dir, "cards", "bourne.toml"), nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"bourne.csv", `..\cards\bourne.csv`, filepath.Join(dir, "cards", "bourne.csv")} {
		f, err := Parse(src, []string{"cylinder.card.file=" + name})
		if err != nil {
			t.Fatal(err)
		}
		near(t, name, f.Engine.Cylinders[0].Readings[0].MeanPressure, 98779.8, 1e-5)
	}
	for _, name := range []string{os.DevNull, "."} {
		if _, err := Parse(src, []string{"cylinder.card.file=" + name}); err == nil {
			t.Errorf("%s is read as a card", name)
		}
	}

	t.Chdir(dir)
	if src, err = Read("-", strings.NewReader("[cylinder.card]\nfile = 'cards/bourne.csv'")); err == nil {
		_, err = Parse(src, nil)
	}
	if err != nil {
		t.Errorf("standard input: %v", err)
	}
	if _, err := Read("mill", nil); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
	if _, err := Read("-", rand.NewChaCha8([32]byte{})); err == nil || !strings.Contains(err.Error(), "1 MB") {
		t.Errorf("an endless input: %v", err)
	}
}
