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

// Inputs are the files that a command has read. It never writes over them.
type Inputs []string

// Check refuses a path that is one of the inputs, under whatever name.
func (in Inputs) Check(path string) error {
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

// Write writes a file. Until it is whole, any older file of the name stays.
func (in Inputs) Write(path string, data []byte) error {
	if err := in.Check(path); err != nil {
		return err
	}
	if err := replaceAtomically(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return nil
}

// Cause strips the names of files from an error of the system.
func Cause(err error) error {
	var (
		path *fs.PathError
		link *os.LinkError
	)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("its folder does not exist")
	case errors.As(err, &path):
		return path.Err
	case errors.As(err, &link):
		return link.Err
	}
	return err
}

func replaceAtomically(path string, data []byte) error {
	old, err := os.Stat(path)
	switch {
	case err != nil:
	case !old.Mode().IsRegular() || namesOpenFile(path):
		return appendTo(path, data)
	case old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	default:
		// Renaming asks only the folder's leave, so ask the file's too.
		if err := appendTo(path, nil); err != nil {
			return err
		}
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".crankplot-%x", rand.Uint64()))
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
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
		err = os.Rename(name, path)
	}
	if err != nil {
		_ = os.Remove(name) // the first error says more
	}
	return err
}

// namesOpenFile reports whether a path stands for a file that the process has
// open, as /dev/stdout does, which the shell may have joined to a log.
func namesOpenFile(path string) bool {
	const maxSymlinks = 8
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

// appendTo writes to a device, a pipe or an open file, and replaces nothing.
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
