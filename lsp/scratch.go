package lsp

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/lvtau/lvtau/analysis"
)

// scratch is a temporary folder for text that the client can only open as a file.
type scratch struct {
	mu  sync.Mutex
	dir string // made on first use
}

func (s *scratch) write(name, text string) (path string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.dir == "" {
		if s.dir, err = os.MkdirTemp("", "lvtau-"); err != nil {
			return "", err
		}
	}
	return writeOnce(s.dir, name, text)
}

func (s *scratch) remove() {
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = os.RemoveAll(s.dir) // what is left is in the system's temporary folder
}

// writeModule returns the path of a copy of an embedded module. It is kept in
// the user's cache, if there is one, since editors reopen files when they restart.
// Where nothing can be written, as in a browser, lvtau/module gives its text.
func (s *server) writeModule(f *analysis.File) string {
	name := strings.TrimPrefix(f.Module(), "std.") + ".lvt"
	if cache, err := os.UserCacheDir(); err == nil {
		if path, err := writeOnce(filepath.Join(cache, "lvtau", "std"), name, f.Text()); err == nil {
			return path
		}
	}
	if path, err := s.scratch.write(name, f.Text()); err == nil {
		return path
	}
	return filepath.Join(string(filepath.Separator), "lvtau", "std", digest(f.Text()), name)
}

// writeOnce writes a read-only file in a subfolder named after its text, so
// that no file changes under an editor that shows it.
func writeOnce(dir, name, text string) (string, error) {
	path := filepath.Join(dir, digest(text), name)
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, []byte(text)) {
		return path, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return "", err
	}
	f, err := os.CreateTemp(filepath.Dir(path), name)
	if err != nil {
		return "", err
	}
	defer os.Remove(f.Name())
	_, err = f.WriteString(text)
	if err := errors.Join(err, f.Chmod(0o444), f.Close()); err != nil {
		return "", err
	}
	return path, os.Rename(f.Name(), path)
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:8])
}
