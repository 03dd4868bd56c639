package lsp

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// sources lists the open documents and the .lvt files of the workspace's folders.
// A document, or a path in near, that is outside them all gets
// the folder that rootOf finds.
// It is a function of no arguments, so that a query can do without the walk.
func (r *request) sources(ctx context.Context, near ...string) func() []string {
	return func() []string {
		paths := map[string]bool{}
		var roots []string
		for _, folder := range r.folders {
			roots = append(roots, folder.path)
		}
		w := search{ctx: ctx, entered: map[string]bool{}, found: paths}
		for path, d := range r.documents {
			if r.moduleAt(ctx, path, d.text) == nil && !isRevision(path) {
				paths[path] = true
			}
		}
		for _, path := range slices.Concat(slices.Sorted(maps.Keys(paths)), near) {
			if filepath.IsAbs(path) && !slices.ContainsFunc(roots, func(root string) bool { return isBelow(path, root) }) {
				roots = append(roots, rootOf(path))
			}
		}
		for i, root := range roots {
			w.folder(root, i < len(r.folders) || !isCommon(root))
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

// importable is sources, spelled so that a path relative to f is one that f can
// import: if a link led to f, its imports start from its real folder.
func (r *request) importable(ctx context.Context, f *file) func() []string {
	return func() []string {
		paths, self := r.sources(ctx)(), analysis.Disk{}.Canonical(f.Path())
		if self == f.Path() || !filepath.IsAbs(f.Path()) {
			return paths
		}
		for i, path := range paths {
			target := analysis.Disk{}.Canonical(path)
			if relative, err := filepath.Rel(filepath.Dir(self), target); target == self {
				paths[i] = f.Path()
			} else if err == nil && filepath.IsAbs(path) {
				paths[i] = filepath.Join(filepath.Dir(f.Path()), relative)
			}
		}
		return slices.Compact(slices.Sorted(slices.Values(paths)))
	}
}
