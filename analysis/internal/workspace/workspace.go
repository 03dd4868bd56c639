package workspace

import (
	"maps"
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A Workspace is a set of files that change. It is safe for concurrent use.
type Workspace struct {
	mu      sync.Mutex
	current *Snapshot
	open    map[string]string // the key of each path that has a buffer
	latest  map[string]*File  // by key: the analysis that the next one starts from

	analysing chan struct{} // a lock whose waiters can be cancelled
	modules   sync.Map      // the standard library: *content by name
}

// NewWorkspace returns a workspace that reads files from fs.
func NewWorkspace(fs FS) *Workspace {
	w := &Workspace{open: map[string]string{}, latest: map[string]*File{}, analysing: make(chan struct{}, 1)}
	w.advance(map[string]*content{}, newDiskView(fs))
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
	if c.key = w.open[c.path]; c.key == "" {
		c.key = w.current.disk.key(c.path)
		w.open[c.path] = c.key
	}
	if old := w.current.buffers[c.key]; old == nil || old.path != c.path || !old.same(c) {
		buffers := maps.Clone(w.current.buffers)
		buffers[c.key] = c
		w.advance(buffers, w.current.disk)
	}
}

// Close drops path's buffer, if it has one, and all that is cached for it.
func (w *Workspace) Close(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	key, isOpen := w.open[path]
	if !isOpen {
		key = w.current.disk.key(path)
	}
	buffers := maps.Clone(w.current.buffers)
	delete(buffers, key)
	delete(w.open, path)
	delete(w.latest, key)
	w.advance(buffers, w.current.disk.without(key))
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
	w.advance(w.current.buffers, disk)
	return true
}

func (w *Workspace) advance(buffers map[string]*content, disk *diskView) {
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
