package main

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis"
)

// A manifest lists the files that doc has written in a folder, each with its hash.
// A file is doc's own for as long as it has that hash.
type manifest map[written]bool

type written struct{ path, hash string }

const (
	manifestName   = ".lvtau-doc"
	manifestHeader = "# The files that lvtau doc wrote here, and may overwrite or remove.\n"
)

func hashOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func parseManifest(data []byte) (_ manifest, ok bool) {
	text, ok := strings.CutPrefix(strings.ReplaceAll(string(data), "\r\n", "\n"), manifestHeader)
	m := manifest{}
	for line := range strings.Lines(text) {
		var w written
		if _, err := fmt.Sscanf(line, "%s %q", &w.hash, &w.path); err == nil && ok {
			m[w] = true
		}
	}
	return m, ok
}

func (m manifest) bytes() []byte {
	var lines []string
	for w := range m {
		lines = append(lines, fmt.Sprintf("%s %q\n", w.hash, w.path))
	}
	slices.Sort(lines)
	return []byte(manifestHeader + strings.Join(lines, ""))
}

// wasWritten reports whether a file below a folder is listed by a manifest below that folder.
func wasWritten(file, folder string) bool {
	for dir := filepath.Dir(file); ; dir = filepath.Dir(dir) {
		data, _ := analysis.Disk{}.ReadFile(filepath.Join(dir, manifestName)) // most folders have none
		m, _ := parseManifest(data)
		for w := range m {
			if filepath.Join(dir, w.path) == filepath.Clean(file) {
				return true
			}
		}
		if dir == filepath.Clean(folder) || dir == filepath.Dir(dir) {
			return false
		}
	}
}

// writeSite puts files in a folder, and removes those that an earlier call put
// there. It writes nothing if that would cost any other file.
func writeSite(folder string, files map[string][]byte) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer root.Close()
	data, exists, err := readPlain(root, manifestName)
	old, ok := parseManifest(data)
	if err != nil {
		return err
	} else if exists && !ok {
		return notOwn(root, manifestName)
	}

	own, changed := manifest{}, []string{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		switch data, exists, err := readPlain(root, name); {
		case err != nil:
			return err
		case exists && bytes.Equal(data, files[name]):
			if w := (written{name, hashOf(data)}); old[w] {
				own[w] = true
			}
		case exists && !old[written{name, hashOf(data)}]:
			return notOwn(root, name)
		default:
			own[written{name, hashOf(files[name])}], changed = true, append(changed, name)
		}
	}

	// If the writing is cut short, each file is still listed, old or new.
	both := maps.Clone(old)
	maps.Copy(both, own)
	if err := put(root, manifestName, both.bytes()); err != nil {
		return err
	}
	for w := range old {
		if data, exists, err := readPlain(root, w.path); files[w.path] == nil && err == nil && exists && hashOf(data) == w.hash {
			if err := root.Remove(w.path); err != nil {
				return err
			}
		}
	}
	for _, name := range changed {
		if err := put(root, name, files[name]); err != nil {
			return err
		}
	}
	return put(root, manifestName, own.bytes())
}

func notOwn(root *os.Root, name string) error {
	return fmt.Errorf("%s was not written by lvtau doc, or has been changed since; move it away, or choose another --output",
		filepath.Join(root.Name(), name))
}

// readPlain reads a regular file that is reached through no link.
func readPlain(root *os.Root, name string) (data []byte, exists bool, err error) {
	parts := strings.Split(name, "/")
	for i := range parts {
		step := path.Join(parts[:i+1]...)
		switch info, err := root.Lstat(step); {
		case errors.Is(err, fs.ErrNotExist):
			return nil, false, nil
		case err != nil:
			return nil, false, err
		case info.Mode()&fs.ModeSymlink != 0:
			return nil, false, fmt.Errorf("%s is a link, and doc writes through none", filepath.Join(root.Name(), step))
		case step == name && !info.Mode().IsRegular(), step != name && !info.IsDir():
			return nil, false, notOwn(root, step)
		}
	}
	data, err = root.ReadFile(name)
	return data, true, err
}

// put renames a new file into place, so that a hard link to the old one keeps its text.
func put(root *os.Root, name string, data []byte) error {
	if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	fresh := path.Join(path.Dir(name), ".lvtau-"+rand.Text())
	err := root.WriteFile(fresh, data, 0o666)
	if err == nil {
		err = root.Rename(fresh, name)
	}
	if err != nil {
		_ = root.Remove(fresh) // the first error is the one to tell
	}
	return err
}
