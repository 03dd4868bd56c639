package main

import (
	"os"
	"path/filepath"
	"strings"
)

// withPatterns expands * and ? where the shell has not. A pattern that matches
// nothing stays, and is reported as a file that cannot be read.
func withPatterns(args []string) (paths []string) {
	if shellExpandsPatterns {
		return args
	}
	for _, arg := range args {
		if found := matches(arg); found != nil {
			paths = append(paths, found...)
		} else {
			paths = append(paths, arg)
		}
	}
	return paths
}

// matches differs from filepath.Glob as Windows does: case is ignored, and [ is
// no special character. As in a Unix shell, only a dot matches a leading dot.
func matches(pattern string) (paths []string) {
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return []string{pattern}
	}
	name := strings.ReplaceAll(strings.ToLower(filepath.Base(pattern)), "[", "[[]")
	for _, dir := range matches(filepath.Dir(filepath.Clean(pattern))) {
		entries, _ := os.ReadDir(dir) // what cannot be listed matches nothing
		for _, e := range entries {
			if ok, _ := filepath.Match(name, strings.ToLower(e.Name())); ok && (e.Name()[0] != '.' || name[0] == '.') {
				paths = append(paths, filepath.Join(dir, e.Name()))
			}
		}
	}
	return paths
}
