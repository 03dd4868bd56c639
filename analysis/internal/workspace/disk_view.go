package workspace

import (
	"maps"
	"path/filepath"
	"sync"
)

// A diskView is an FS as it was when each file was first read, so that a
// snapshot sees one version of it.
type diskView struct {
	fs FS

	mu       sync.Mutex
	reals    map[string]string   // by path
	contents map[string]*content // by real path
}

func newDiskView(fs FS) *diskView {
	return &diskView{fs: fs, reals: map[string]string{}, contents: map[string]*content{}}
}

// real returns the path that all spellings of a file share.
func (d *diskView) real(path string) string {
	d.mu.Lock()
	defer d.mu.Unlock()
	target, ok := d.reals[path]
	if !ok {
		target = filepath.Clean(path)
		if fs, ok := d.fs.(interface{ Canonical(string) string }); ok {
			target = fs.Canonical(path)
		}
		d.reals[path] = target
	}
	return target
}

func (d *diskView) read(path string) *content {
	target := d.real(path)
	d.mu.Lock()
	defer d.mu.Unlock()
	c := d.contents[target]
	if c == nil {
		data, err := d.fs.ReadFile(path)
		c = decoded(path, target, data)
		c.err = err
		d.contents[target] = c
	}
	return c
}

// again returns a new view of the paths asked for so far, and whether any leads
// to another file or another text. The contents that are the same are kept.
func (d *diskView) again() (_ *diskView, changed bool) {
	old, fresh := d.clone(), newDiskView(d.fs)
	for path, target := range old.reals {
		changed = fresh.real(path) != target || changed
	}
	for target, was := range old.contents {
		if c := fresh.read(was.path); c.real == target && c.same(was) {
			fresh.contents[target] = was
		} else {
			changed = true
		}
	}
	return fresh, changed
}

// without returns a copy of the view that has not read the file at path.
func (d *diskView) without(path string) *diskView {
	fresh := d.clone()
	delete(fresh.contents, d.real(path))
	delete(fresh.reals, path)
	return fresh
}

func (d *diskView) clone() *diskView {
	d.mu.Lock()
	defer d.mu.Unlock()
	return &diskView{fs: d.fs, reals: maps.Clone(d.reals), contents: maps.Clone(d.contents)}
}
