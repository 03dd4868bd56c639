package workspace

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// MaxFileSize is the size, in bytes, beyond which a file is refused.
const MaxFileSize = source.MaxFileSize

// An FS is where a workspace reads the files that it has no text for. If it
// also has the method Canonical of Disk, paths with the same canonical form are
// one file.
type FS interface {
	ReadFile(path string) ([]byte, error)
}

// Disk is the operating system's FS.
type Disk struct{}

// ReadFile reads a regular file, but no more of it than shows it to be too large.
func (Disk) ReadFile(path string) ([]byte, error) {
	// Look before opening: opening a pipe waits for its writer.
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, &fs.PathError{Op: "read", Path: path, Err: errors.New("it is a folder, not a file")}
	case !info.Mode().IsRegular():
		return nil, &fs.PathError{Op: "read", Path: path, Err: errors.New("it is a device, a pipe or a socket, not a regular file")}
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, source.MaxFileSize+1))
}

// Canonical returns the absolute form of path, with its links followed.
func (Disk) Canonical(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	// A buffer that was never saved can still be in a linked folder.
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}
