package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"
)

// A spelling is a URI exactly as the client wrote it. Decoding a uri.URI
// rewrites it (C: to c%3A, + to %2B), and some clients compare URIs as text.
type spelling string

// pathOf gives every spelling of a URI the same name in the workspace: a
// file's path, or the whole URI of anything else, such as untitled:1.
func pathOf[U spelling | uri.URI](u U) (string, error) {
	parsed, err := uri.ParseStrict(string(u))
	if err != nil {
		return "", jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%q is not a URI", u)
	}
	if !parsed.IsFile() {
		return string(parsed), nil
	}
	if authority := parsed.Authority(); authority == "" || authority == "localhost" {
		if filepath.Separator == '/' {
			return filepath.Clean(parsed.Path()), nil // where /c:/x is not on a drive
		}
		parsed = uri.File(parsed.Path())
	}
	return filepath.Clean(parsed.FsPath()), nil
}

// uriOf spells a path as the client did. If the client never named it, the
// longest folder that it shares with a path that was named keeps its spelling.
func (v *view) uriOf(path string) uri.URI {
	if d := v.documents[path]; d != nil {
		return uri.URI(d.uri)
	}
	if abs, err := filepath.Abs(path); err == nil { // what an untitled buffer imports is relative
		path = abs
	}
	best, rest := "", path
	try := func(u spelling, known string) {
		prefix := strings.TrimSuffix(string(u), "/")
		for filepath.IsAbs(known) && filepath.Dir(known) != known && strings.Contains(prefix, "/") {
			if below, ok := strings.CutPrefix(path, known+string(filepath.Separator)); ok {
				if len(below) < len(rest) || len(below) == len(rest) && prefix < best {
					best, rest = prefix, below
				}
				return
			}
			known, prefix = filepath.Dir(known), prefix[:strings.LastIndexByte(prefix, '/')]
		}
	}
	for _, f := range v.folders {
		try(f.uri, f.path)
	}
	for _, d := range v.documents {
		try(d.uri, d.path)
	}
	spelled := uri.URI(best + (&url.URL{Path: "/" + filepath.ToSlash(rest)}).EscapedPath())
	if same, _ := pathOf(spelled); best == "" || same != path {
		return uri.File(path)
	}
	return spelled
}
