package lsp

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// A disk remembers how each file looked when it was read, so that changes are
// found cheaply. Many clients cannot watch files, and none watches everywhere.
type disk struct {
	analysis.Disk
	mu     sync.Mutex
	stamps map[string]stamp
}

// A stamp is zero for a missing file.
type stamp struct {
	size, modified int64
	mode           fs.FileMode
	version        [2]uint64 // differs if it was replaced by a file of the same size and time
	recent         bool      // it could change again and keep its time; so it is read once more later
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	if info.IsDir() { // its own times change with every file in it
		return stamp{mode: info.Mode()}
	}
	version, changed := versionOf(path, info)
	return stamp{info.Size(), info.ModTime().UnixNano(), info.Mode(), version, time.Since(changed).Abs() < 2*time.Second}
}

const pollInterval = 500 * time.Millisecond

func newDisk() *disk { return &disk{stamps: map[string]stamp{}} }

func (d *disk) ReadFile(path string) ([]byte, error) {
	d.watch(path)
	return d.Disk.ReadFile(path)
}

// Canonical watches path too, since a link can come to lead elsewhere.
func (d *disk) Canonical(path string) string {
	d.watch(path)
	return d.Disk.Canonical(path)
}

func (d *disk) watch(path string) {
	before := stampOf(path)
	d.mu.Lock()
	defer d.mu.Unlock()
	if _, known := d.stamps[path]; !known {
		d.stamps[path] = before
	}
}

// changed reports whether a file that was read looks different now.
func (d *disk) changed() bool {
	d.mu.Lock()
	stamps := maps.Clone(d.stamps)
	d.mu.Unlock()
	for path, old := range stamps {
		if stampOf(path) != old {
			return true
		}
	}
	return false
}

func (s *server) pollDisk() {
	for sleep(s.life, pollInterval) {
		s.noticeDisk()
	}
}

func (s *server) noticeDisk() {
	if s.disk.changed() && s.rereadDisk() {
		s.update(func(*view) {})
	}
}

func (s *server) rereadDisk() (changed bool) {
	s.disk.mu.Lock()
	clear(s.disk.stamps)
	s.disk.mu.Unlock()
	return s.workspace.Refresh()
}

func (s *server) didChangeWatchedFiles(p *protocol.DidChangeWatchedFilesParams) error {
	s.rereadDisk()
	s.update(func(v *view) {
		for _, event := range p.Changes {
			if path, err := pathOf(event.URI); err == nil {
				v.markDeleted(path, event.Type == protocol.FileChangeTypeDeleted)
			}
		}
	})
	return nil
}

// markDeleted notes the fate of a file or a folder in the documents that are
// still open. It asks the disk too, since saving by renaming looks like a deletion.
func (v *view) markDeleted(path string, deleted bool) {
	for _, d := range v.documents {
		if d.path != path && !strings.HasPrefix(d.path, path+string(filepath.Separator)) {
			continue
		}
		_, err := os.Stat(d.path)
		next := *d
		if next.deleted = deleted && errors.Is(err, fs.ErrNotExist); next != *d {
			v.documents[d.path] = &next
		}
	}
}
