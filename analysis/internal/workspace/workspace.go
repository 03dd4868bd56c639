package workspace

import (
	"cmp"
	"path/filepath"
	"strings"
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A Workspace is a set of files that change. It is safe for concurrent use.
type Workspace struct {
	mu      sync.Mutex
	current *Snapshot
	open    map[string]buffer // by clean path
	edits   int               // how many there have been
	latest  map[string]*File  // by key: the analysis that the next one starts from

	analysing chan struct{} // a lock whose waiters can be cancelled
	modules   sync.Map      // the standard library: *content by name
}

// A buffer is the text that one path has been given. Links can give a file
// several. Each is analysed on its own, and imports read the one edited last.
type buffer struct {
	*content
	edit int // 0 if it was opened beside another, with the text on the disk
}

// NewWorkspace returns a workspace that reads files from fs.
func NewWorkspace(fs FS) *Workspace {
	w := &Workspace{open: map[string]buffer{}, latest: map[string]*File{}, analysing: make(chan struct{}, 1)}
	w.advance(newDiskView(fs))
	return w
}

// Snapshot returns the files as they are now.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.current
}

// SetText gives path a buffer, which overrides the FS until it is closed.
func (w *Workspace) SetText(path, text string) {
	w.set(&content{path: path, text: text, tooLarge: len(text) > source.MaxFileSize})
}

// SetBytes is SetText for bytes that are still to be decoded as a file is.
func (w *Workspace) SetBytes(path string, data []byte) { w.set(decoded(path, "", data)) }

func (w *Workspace) set(c *content) {
	w.mu.Lock()
	defer w.mu.Unlock()
	path, disk := filepath.Clean(c.path), w.current.disk
	old, wasOpen := w.open[path]
	if wasOpen && old.path == c.path && old.same(c) {
		return
	}
	w.edits++
	w.open[path] = buffer{c, w.edits}
	if !wasOpen && w.current.buffers[disk.real(c.path)] != nil && disk.read(c.path).same(c) {
		w.open[path] = buffer{c, 0}
	}
	w.advance(disk)
}

// Close drops path's buffer, if it has one, and all that is cached for it.
func (w *Workspace) Close(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	key := w.current.disk.real(path)
	if b, isOpen := w.open[filepath.Clean(path)]; isOpen {
		key = b.key
	}
	delete(w.open, filepath.Clean(path))
	delete(w.latest, key)
	w.advance(w.current.disk.without(path))
}

// Refresh reads again the files that were read from the FS, or found missing
// there, and reports whether any has changed.
func (w *Workspace) Refresh() bool {
	for {
		old := w.Snapshot().disk
		disk, changed := old.again()
		if !changed || w.replaceDisk(old, disk) {
			return changed
		}
	}
}

// replaceDisk fails if another change came first.
func (w *Workspace) replaceDisk(old, disk *diskView) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.current.disk != old {
		return false
	}
	w.advance(disk)
	return true
}

// advance makes the next snapshot, and gives each buffer its key in it.
func (w *Workspace) advance(disk *diskView) {
	imported := make(map[string]buffer, len(w.open)) // by real path
	for _, b := range w.open {
		if other, ok := imported[disk.real(b.path)]; !ok || cmp.Or(b.edit-other.edit, strings.Compare(other.path, b.path)) > 0 {
			imported[disk.real(b.path)] = b
		}
	}
	buffers := make(map[string]*content, len(w.open))
	for path, b := range w.open {
		target := disk.real(b.path)
		if next := b.at(target, imported[target].path == b.path); next != b.content {
			delete(w.latest, b.key)
			b.content = next
			w.open[path] = b
		}
		buffers[b.key] = b.content
	}
	w.current = &Snapshot{workspace: w, buffers: buffers, disk: disk}
}

func (w *Workspace) earlier(key string) *File {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.latest[key]
}

func (w *Workspace) remember(f *File) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.latest[f.content.key] = f
}
