package workspace

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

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

// Canonical returns the absolute form of path, with its links followed. On a
// disk that ignores case, it is spelled as the disk spells it.
func (d Disk) Canonical(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return asStored(target)
	}
	// A buffer that was never saved can still be in a linked folder.
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(d.Canonical(dir), filepath.Base(path))
	}
	return path
}

// asStored respells each name of a path that exists and has no link.
func asStored(path string) string {
	dir, name := filepath.Dir(path), filepath.Base(path)
	if dir == path {
		return path
	}
	dir = asStored(dir)
	info, err := os.Lstat(path)
	isAlias := func(other string) bool {
		alias, err := os.Lstat(filepath.Join(dir, other))
		return err == nil && os.SameFile(info, alias)
	}
	// Listing a folder is slow, so first see whether it knows the file by another spelling.
	spellings := []string{strings.ToLower(name), strings.ToUpper(name), norm.NFC.String(name), norm.NFD.String(name)}
	if err == nil && slices.ContainsFunc(spellings, func(other string) bool { return other != name && isAlias(other) }) {
		entries, _ := os.ReadDir(dir)
		for _, e := range entries {
			if strings.EqualFold(norm.NFC.String(e.Name()), norm.NFC.String(name)) && isAlias(e.Name()) {
				name = e.Name()
			}
		}
	}
	return filepath.Join(dir, name)
}
