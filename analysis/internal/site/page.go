package site

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A kind of page. Where two would have one name, the earlier kind keeps it.
type kind int

const (
	literateFile kind = iota
	prose             // plain Markdown, in which each lvtau block stands alone
	program
)

type page struct {
	kind      kind
	file      *workspace.File
	solved    *workspace.File // the file as its author has it, if that differs
	isHandout bool            // its own solutions are left out

	path     string // in the site
	download string // the path of its source in the site, if it is there

	title, body string
	sections    []link
}

// A link leads to a page or to a heading.
type link struct {
	Text, Href string
	Current    bool
}

const (
	frontPage     = "index.html"
	libraryFolder = "std"
	sourceFolder  = "source"
	importsFolder = "imports" // for the pages of files outside the root
)

func isProse(path string) bool {
	return strings.EqualFold(filepath.Ext(path), ".md") && !literate.IsPath(path)
}

func (b *builder) sourceOf(f *workspace.File) string {
	if f.Module() != "" {
		return f.Module()
	}
	if b.canonical[f.Path()] == "" {
		b.canonical[f.Path()] = b.disk.Canonical(f.Path())
	}
	return b.canonical[f.Path()]
}

func (b *builder) add(f *workspace.File) *page {
	p := b.bySource[b.sourceOf(f)]
	if p != nil {
		return p
	}
	p = &page{kind: program, file: f}
	if f.Markdown() != nil {
		p.kind = literateFile
	} else if isProse(f.Path()) {
		p.kind = prose
	}
	b.pages, b.bySource[b.sourceOf(f)] = append(b.pages, p), p
	return p
}

// module returns the page of a standard module, and adds it if need be.
func (b *builder) module(name string) *page {
	f, err := b.workspace.Snapshot().Module(b.ctx, name)
	if err != nil { // the build was cancelled
		return nil
	}
	return b.add(f)
}

// pageOf returns the page of f, or nil if it has none.
func (b *builder) pageOf(f *workspace.File) *page {
	if f.Module() == "" {
		return b.bySource[b.sourceOf(f)]
	}
	p := b.add(f)
	if p.path == "" {
		p.path = b.claim(path.Join(libraryFolder, strings.TrimPrefix(f.Module(), "std.")), "", ".html")
	}
	return p
}

// namePages gives the files their pages, and then the modules theirs.
func (b *builder) namePages() {
	var folders []string // of the programs, whose copies must still find their imports
	for _, p := range b.pages {
		if p.kind != prose && p.file.Module() == "" {
			folders = append(folders, filepath.Dir(b.sourceOf(p.file)))
		}
	}
	top := commonFolder(folders)
	for _, p := range slices.SortedStableFunc(slices.Values(b.pages), func(p, q *page) int { return cmp.Compare(p.kind, q.kind) }) {
		if p.file.Module() != "" {
			continue
		}
		name, inside := below(b.root, p.file.Path())
		if !inside {
			name = path.Join(importsFolder, filepath.Base(p.file.Path()))
		}
		stem := strings.TrimSuffix(name, path.Ext(name))
		if p.kind == literateFile {
			stem = strings.TrimSuffix(stem, path.Ext(stem))
		}
		extension := name[len(stem):]
		if strings.EqualFold(path.Base(stem), "readme") {
			stem = path.Join(path.Dir(stem), "index")
		}
		p.path = b.claim(stem, extension, ".html")
		if name, inside := below(top, b.sourceOf(p.file)); inside && p.kind != prose {
			p.download = b.claim(path.Join(sourceFolder, strings.TrimSuffix(name, extension)), "", extension)
		}
	}
	for _, p := range b.pages {
		b.pageOf(p.file)
	}
}

// claim returns a path that is free even on a disk that ignores case: stem+suffix,
// or else with more, or a number, between the two.
func (b *builder) claim(stem, more, suffix string) string {
	for n, name := 1, stem+suffix; ; n++ {
		if key := strings.ToLower(norm.NFC.String(name)); !b.taken[key] {
			b.taken[key] = true
			return name
		}
		if name = stem + more + suffix; n > 1 {
			name = fmt.Sprintf("%s-%d%s", stem, n, suffix)
		}
	}
}

// below returns the path of a file from a folder, with slashes, if it is below it.
func below(folder, file string) (string, bool) {
	folder, _ = filepath.Abs(folder) // a failure leaves nothing below it
	file, _ = filepath.Abs(file)
	name, err := filepath.Rel(folder, file)
	return filepath.ToSlash(name), err == nil && filepath.IsLocal(name)
}

// commonFolder returns the deepest folder that is, or holds, each of the folders.
func commonFolder(folders []string) (common string) {
	for _, folder := range folders {
		folder, _ = filepath.Abs(folder)
		for common = cmp.Or(common, folder); common != filepath.Dir(common); common = filepath.Dir(common) {
			if _, inside := below(common, folder); inside {
				break
			}
		}
	}
	return common
}

// href returns the URL by which p reaches a path in the site.
func (p *page) href(target string) string {
	relative, _ := filepath.Rel(path.Dir(p.path), target) // both are relative
	return (&url.URL{Path: filepath.ToSlash(relative)}).String()
}

// resolve returns the URL by which p reaches one that is absolute, or relative to the top of the site.
func (p *page) resolve(address string) string {
	if u, err := url.Parse(address); err == nil && (u.IsAbs() || strings.HasPrefix(address, "/")) {
		return address
	}
	return strings.Repeat("../", strings.Count(p.path, "/")) + address
}
