package workspace

import (
	"fmt"
	"maps"
	"path/filepath"
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A content is one version of a file's text.
type content struct {
	path     string // as it was first asked for
	key      string // the same for every spelling of the path
	module   string // its name, if it is part of the standard library
	text     string
	warning  *source.Diagnostic // about its encoding
	tooLarge bool
	err      error // why it could not be read

	parsed *syntax.File // set on first use, under Workspace.analysing
}

func decoded(path, key string, data []byte) *content {
	c := &content{path: path, key: key, tooLarge: len(data) > source.MaxFileSize}
	if !c.tooLarge {
		c.text, _, c.warning = source.Decode(data)
	}
	return c
}

func (c *content) same(d *content) bool {
	return c.text == d.text && c.tooLarge == d.tooLarge && (c.warning == nil) == (d.warning == nil) &&
		fmt.Sprint(c.err) == fmt.Sprint(d.err)
}

// parse parses c, reusing what it can of an earlier version, which may be nil.
func (c *content) parse(earlier *File) *syntax.File {
	switch {
	case c.parsed != nil:
	case c.tooLarge:
		refusal := source.Diagnostic{Code: source.Limit, Message: fmt.Sprintf(
			"the file is larger than the limit of %d MiB (%d bytes)\nSplit it, and import the parts.", source.MaxFileSize>>20, source.MaxFileSize)}
		c.parsed = &syntax.File{Text: c.text, Starts: []int{0}, Decls: []*syntax.Decl{{Text: c.text, Errors: []source.Diagnostic{refusal}}}}
	case earlier != nil && !earlier.content.tooLarge:
		c.parsed = earlier.syntax.Reparse(c.text)
	default:
		c.parsed = syntax.Parse(c.text)
	}
	return c.parsed
}

// A diskView is an FS as it was when each file was first read, so that a
// snapshot sees one version of it.
type diskView struct {
	fs FS

	mu       sync.Mutex
	keys     map[string]string   // by path
	contents map[string]*content // by key
}

func newDiskView(fs FS) *diskView {
	return &diskView{fs: fs, keys: map[string]string{}, contents: map[string]*content{}}
}

func (d *diskView) key(path string) string {
	d.mu.Lock()
	defer d.mu.Unlock()
	key, ok := d.keys[path]
	if !ok {
		key = filepath.Clean(path)
		if fs, ok := d.fs.(interface{ Canonical(string) string }); ok {
			key = fs.Canonical(path)
		}
		d.keys[path] = key
	}
	return key
}

func (d *diskView) read(path string) *content {
	key := d.key(path)
	d.mu.Lock()
	defer d.mu.Unlock()
	c := d.contents[key]
	if c == nil {
		data, err := d.fs.ReadFile(path)
		c = decoded(path, key, data)
		c.err = err
		d.contents[key] = c
	}
	return c
}

// again returns a new view of the files read so far, and whether any has
// changed. The contents that have not are kept.
func (d *diskView) again() (_ *diskView, changed bool) {
	fresh := newDiskView(d.fs)
	for key, old := range d.without("").contents {
		if c := fresh.read(old.path); c.key == key && c.same(old) {
			fresh.contents[key] = old
		} else {
			changed = true
		}
	}
	return fresh, changed
}

// without returns a copy of the view that has not read the file with that key.
func (d *diskView) without(key string) *diskView {
	d.mu.Lock()
	defer d.mu.Unlock()
	fresh := newDiskView(d.fs)
	maps.Copy(fresh.contents, d.contents)
	delete(fresh.contents, key)
	return fresh
}
