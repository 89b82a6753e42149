package textfile

import (
	"errors"
	"io/fs"
	"os"
)

// ErrNotRegular is the error that Open returns for a folder, a pipe or a device. Reading a pipe or a device
// might never end.
var ErrNotRegular = errors.New("it is a folder, a pipe or a device, not an ordinary file")

// WhyUnreadable puts the operating system's error about a file into words, without the file's path.
func WhyUnreadable(err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		return "there is no such file"
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return "it cannot be read: " + err.Error()
}

// Open opens an ordinary file for reading. It checks the file's type first, because opening a pipe would wait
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
