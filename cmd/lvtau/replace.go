package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// replaceFile gives a file new contents, all or nothing, by renaming a copy
// over it. It follows links, and keeps the mode and, if it may, the owner.
// A file with several hard links is written in place, since a rename would part them.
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
	linked := err == nil && hardLinks(old, info) > 1
	if err = errors.Join(err, old.Close()); err != nil {
		return err
	}

	fresh, err := os.CreateTemp(filepath.Dir(path), ".lvtau-*")
	if err != nil {
		return err
	}
	_, err = fresh.Write(data)
	keepOwner(fresh, info)
	if err = errors.Join(err, fresh.Chmod(info.Mode()), fresh.Sync(), fresh.Close()); err == nil && linked {
		if err := overwrite(path, data); err != nil {
			return fmt.Errorf("%w; the whole new text is in %s", err, fresh.Name())
		}
		return os.Remove(fresh.Name())
	}
	if err == nil {
		err = os.Rename(fresh.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(fresh.Name()))
	}
	return nil
}

// overwrite truncates last, so that a full disk cannot leave the file empty.
func overwrite(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if _, err = f.Write(data); err == nil {
		err = f.Truncate(int64(len(data)))
	}
	return errors.Join(err, f.Sync(), f.Close())
}
