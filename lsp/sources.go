package lsp

import (
	"context"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// sources lists the open documents and the .lvt files of the workspace's folders.
// It is a function of no arguments, so that a query can do without the walk.
func (r *request) sources(ctx context.Context) func() []string {
	return func() []string {
		paths := map[string]bool{}
		for path, d := range r.documents {
			if r.moduleAt(ctx, path, d.text) == nil && !isRevision(path) {
				paths[path] = true
			}
		}
		for _, folder := range r.folders {
			// The separator makes the walk enter a folder that is a link.
			root := folder.path + string(filepath.Separator)
			_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
				switch {
				case err != nil || path == root: // what cannot be read is left out
				case entry.IsDir() && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
					return filepath.SkipDir
				case !entry.IsDir() && filepath.Ext(path) == ".lvt":
					paths[path] = true
				}
				return ctx.Err()
			})
		}
		return slices.Sorted(maps.Keys(paths))
	}
}

// withFreshDisk looks at the disk without waiting for the next poll, since an
// edit to a closed file has no version to guard it.
func (r *request) withFreshDisk() *request {
	r.server.noticeDisk()
	if now := r.server.current.Load(); maps.Equal(now.documents, r.documents) {
		return r.server.newRequest(now)
	}
	return r
}

// isRevision reports whether a document is one that the editor only shows, such
// as the other side of a diff (git:…).
func isRevision(path string) bool {
	return !filepath.IsAbs(path) && !strings.HasPrefix(path, "untitled:")
}

// moduleAt returns the standard module that writeModule copied to path, or nil.
func (r *request) moduleAt(ctx context.Context, path, text string) *analysis.File {
	folder := filepath.Base(filepath.Dir(path))
	if len(folder) != len(digest("")) || folder != digest(text) {
		return nil
	}
	module, err := r.snapshot.Module(ctx, "std."+strings.TrimSuffix(filepath.Base(path), ".lvt"))
	if err != nil || module.Text() != text {
		return nil
	}
	return module
}

// openOriginalAt is openAt, but takes the copy of a standard module for the
// module, whose names are those that other files use.
func (r *request) openOriginalAt(ctx context.Context, p protocol.TextDocumentPositionParams) (*file, int, error) {
	f, offset, err := r.openAt(ctx, p)
	if err != nil {
		return nil, 0, err
	}
	if module := r.moduleAt(ctx, f.Path(), f.text); module != nil {
		f = r.fileOf(module)
	}
	return f, offset, nil
}
