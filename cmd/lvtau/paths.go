package main

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/lvtau/lvtau/analysis"
)

// stdinPath is the name under which "-" is analysed and reported.
const stdinPath = "<stdin>"

// maxInput is a byte more than the longest file, so that analysis refuses it.
const maxInput = analysis.MaxFileSize + 1

// files analyses each file that PATH… names, and complains of those that
// cannot be read.
func (c *console) files(ctx context.Context, args []string) iter.Seq[*analysis.File] {
	return func(yield func(*analysis.File) bool) {
		for _, path := range c.expand(args) {
			if f := c.open(ctx, path); ctx.Err() != nil || f != nil && !yield(f) {
				return
			}
		}
	}
}

// expand replaces each folder by the .lvt files below it, those in hidden
// folders aside. It names each file once.
func (c *console) expand(args []string) (paths []string) {
	seen := map[string]bool{}
	add := func(path string) {
		if key := filepath.Clean(path); !seen[key] {
			seen[key] = true
			paths = append(paths, path)
		}
	}
	for _, arg := range withPatterns(args) {
		if info, err := os.Stat(arg); arg == "-" || err != nil || !info.IsDir() {
			add(arg)
			continue
		}
		found := false
		root := arg + string(filepath.Separator) // so that a link to a folder is followed
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch hidden := path != root && strings.HasPrefix(filepath.Base(path), "."); {
			case err != nil:
				c.cannotRead(path, err)
			case hidden && entry.IsDir():
				return filepath.SkipDir
			case !hidden && !entry.IsDir() && isSource(path):
				found = true
				add(path)
			}
			return nil
		})
		if !found {
			c.complain(exitOK, "there is no .lvt file in %s", arg)
		}
	}
	return paths
}

func isSource(path string) bool {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".md")) == ".lvt"
}

// open analyses a file, or standard input for "-". It returns nil, having
// complained, if that fails.
func (c *console) open(ctx context.Context, path string) *analysis.File {
	if path == "-" {
		path = stdinPath
		data, err := io.ReadAll(io.LimitReader(os.Stdin, maxInput))
		if err != nil {
			c.cannotRead(path, err)
			return nil
		}
		c.workspace.SetBytes(path, data)
	}
	f, err := c.workspace.Snapshot().File(ctx, path)
	if err == nil && f.Path() != path { // it was first met by another path, which is not the one to report
		c.workspace.Close(path)
		f, err = c.workspace.Snapshot().File(ctx, path)
	}
	if err != nil && ctx.Err() == nil {
		c.cannotRead(path, err)
	}
	return f
}

func (c *console) cannotRead(path string, err error) {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	c.complain(exitUsage, "cannot read %s: %v", path, err)
}

// nameOf is how f is shown: its path, or the name of an embedded module.
func nameOf(f *analysis.File) string {
	if module := f.Module(); module != "" {
		return module
	}
	return f.Path()
}
