package lsp

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A search collects the source files below some folders.
type search struct {
	ctx     context.Context
	entered map[string]bool // by real path, so that a loop of links ends
	found   map[string]bool
}

// folder adds the sources in dir and, with deep, below it. What cannot be read is left out.
func (w search) folder(dir string, deep bool) {
	target, err := filepath.EvalSymlinks(dir)
	if err != nil || w.entered[target] || w.ctx.Err() != nil {
		return
	}
	w.entered[target] = deep
	entries, _ := os.ReadDir(dir)
	var links []string // last, so that a file gets its real path if it has one here
	for _, entry := range entries {
		switch path := filepath.Join(dir, entry.Name()); {
		case !entry.IsDir() && isSource(path):
			w.found[path] = true
		case !deep || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules":
		case entry.IsDir():
			w.folder(path, true)
		case entry.Type() == fs.ModeSymlink:
			links = append(links, path)
		}
	}
	for _, link := range links {
		// A link to a folder above, or to the home folder, would bring in far more than a project.
		if to, err := filepath.EvalSymlinks(link); err == nil && !isBelow(target, to) && !isCommon(to) {
			w.folder(link, true)
		}
	}
}

func isSource(path string) bool {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".md")) == ".lvt"
}

// rootOf finds the project of a file that is in no folder of the client's: its
// repository, or else the folder that the editor was started in, or else the
// folders above it for as long as they hold other sources.
func rootOf(path string) string {
	root := filepath.Dir(path)
	started, _ := os.Getwd()
	for dir := root; !isCommon(dir); dir = filepath.Dir(dir) {
		if slices.ContainsFunc([]string{".git", ".hg", ".jj"}, func(marker string) bool {
			_, err := os.Lstat(filepath.Join(dir, marker))
			return err == nil
		}) {
			return dir
		}
		if dir == started || dir == filepath.Dir(root) && holdsSources(dir, root) {
			root = dir
		} else if filepath.Dir(filepath.Dir(root)) == dir && holdsSources(dir, filepath.Dir(root)) {
			root = dir // over a folder that only holds another
		}
	}
	return root
}

// holdsSources reports whether there is one in dir, or in a folder of dir other than except.
func holdsSources(dir, except string) bool {
	entries, _ := os.ReadDir(dir)
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		path := filepath.Join(dir, entry.Name())
		if entry.IsDir() {
			return except != "" && path != except && holdsSources(path, "")
		}
		return isSource(path)
	})
}

// isCommon reports whether dir holds too much else to be a project: it is the
// home folder, the temporary one, or above either.
func isCommon(dir string) bool {
	home, _ := os.UserHomeDir()
	return filepath.Dir(dir) == dir || isBelow(home, dir) || isBelow(os.TempDir(), dir)
}

// isBelow reports whether path is dir, or is in it.
func isBelow(path, dir string) bool {
	relative, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(relative)
}
