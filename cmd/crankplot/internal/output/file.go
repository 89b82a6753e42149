// Package output encodes figures, and writes files whole or not at all.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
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
	if err := replace(path, data); err != nil {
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

func replace(path string, data []byte) error {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() { // a device or a pipe is written to, not replaced
		return os.WriteFile(path, data, 0o666)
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
	if closed := file.Close(); err == nil {
		err = closed
	}
	if err == nil {
		err = os.Rename(name, path)
	}
	if err != nil {
		_ = os.Remove(name) // the first error says more
	}
	return err
}
