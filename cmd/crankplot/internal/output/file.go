// Package output encodes figures, and writes files whole or not at all.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// InputFiles are the paths of the files that a command has read, and must therefore not write over.
type InputFiles []string

// Check returns an error if the path leads to one of the input files, even by another name.
func (in InputFiles) Check(path string) error {
	target, _ := os.Stat(path) // a file that is not there is no input
	if target == nil || !target.Mode().IsRegular() {
		return nil
	}
	for _, input := range in {
		if read, err := os.Stat(input); err == nil && os.SameFile(read, target) {
			return fmt.Errorf("%s is an input of this command, and is not written over: choose another name with -o", path)
		}
	}
	return nil
}

// Write writes a file that is not one of the inputs. Any older file of that name stays until the new one is
// complete.
func (in InputFiles) Write(path string, data []byte) error {
	if err := in.Check(path); err != nil {
		return err
	}
	if err := replaceAtomically(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return nil
}

// Cause returns the reason for a file system error without the file's name. It is for a caller whose own message
// already names the file.
func Cause(err error) error {
	var (
		pathErr *fs.PathError
		linkErr *os.LinkError
	)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("its folder does not exist")
	case errors.As(err, &pathErr):
		return pathErr.Err
	case errors.As(err, &linkErr):
		return linkErr.Err
	}
	return err
}

// replaceAtomically writes the data to a temporary file, and then renames that to path. A device, a pipe or a file
// that is already open is appended to instead.
func replaceAtomically(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case err != nil:
	case !old.Mode().IsRegular() || namesOpenFile(path):
		return appendTo(path, data)
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	default:
		// Renaming needs only permission to write the folder, so check the file's own permission too.
		if err := appendTo(path, nil); err != nil {
			return err
		}
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporaryPath := filepath.Join(filepath.Dir(path), fmt.Sprintf(".crankplot-%x", rand.Uint64()))
	file, err := os.OpenFile(temporaryPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	_, err = file.Write(data)
	closeErr := file.Close()
	if err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temporaryPath, path)
	}
	if err != nil {
		_ = os.Remove(temporaryPath) // the first error says more
	}
	return err
}

// namesOpenFile reports whether a path stands for a file that the process has open, as /dev/stdout does. The shell
// may have redirected that to a log, which must not be replaced.
func namesOpenFile(path string) bool {
	const maxSymlinks = 8 // how many symbolic links are followed
	for range maxSymlinks {
		path, _ = filepath.Abs(path)
		folder := filepath.ToSlash(filepath.Dir(path))
		inProc := strings.HasPrefix(folder, "/proc/") && strings.HasSuffix(folder, "/fd")
		if folder == "/dev" || folder == "/dev/fd" || inProc {
			return true
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return false
}

// appendTo appends data to an existing file, device or pipe.
func appendTo(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// SamePath reports whether two paths name one file, which need not exist yet.
func SamePath(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst == nil && errSecond == nil {
		return os.SameFile(first, second)
	}
	absA, errA := filepath.Abs(a)
	absB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && absA == absB
}
