package main

import (
	"errors"
	"os"
	"path/filepath"
)

// replaceFile gives a file new contents, all or nothing, by renaming a copy
// over it. It follows links, and keeps the mode and, if it may, the owner.
func replaceFile(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	// A rename would take no notice that the file is read-only.
	old, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	info, err := old.Stat()
	if err = errors.Join(err, old.Close()); err != nil {
		return err
	}

	fresh, err := os.CreateTemp(filepath.Dir(path), ".lvtau-*")
	if err != nil {
		return err
	}
	_, err = fresh.Write(data)
	keepOwner(fresh, info)
	if err = errors.Join(err, fresh.Chmod(info.Mode()), fresh.Sync(), fresh.Close()); err == nil {
		err = os.Rename(fresh.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(fresh.Name()))
	}
	return nil
}
