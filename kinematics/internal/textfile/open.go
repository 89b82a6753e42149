package textfile

import (
	"errors"
	"io/fs"
)

// ErrNotRegular refuses a file that might never end.
var ErrNotRegular = errors.New("it is a folder, a pipe or a device, not an ordinary file")

// Cause returns the words of a system's error without the path.
func Cause(err error) string {
	if path := (*fs.PathError)(nil); errors.As(err, &path) {
		return path.Err.Error()
	}
	return err.Error()
}
