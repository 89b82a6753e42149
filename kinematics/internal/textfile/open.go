package textfile

import (
	"errors"
	"io/fs"
	"os"
)

// ErrNotRegular refuses a file that might never end.
var ErrNotRegular = errors.New("it is a folder, a pipe or a device, not an ordinary file")

// Cause returns the words of a system's error without the path.
func Cause(err error) string {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err.Error()
	}
	return err.Error()
}

// Open opens an ordinary file. It looks first, because opening a pipe would wait
// for a writer.
func Open(path string) (fs.File, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, ErrNotRegular
	}
	return os.Open(path)
}
