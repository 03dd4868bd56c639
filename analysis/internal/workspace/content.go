package workspace

import (
	"fmt"
	"sync"

	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A content is one version of a file's text.
type content struct {
	path     string // as it was first asked for
	real     string // the path with its links followed, the same for every spelling
	key      string // real, but for a second buffer of one file
	module   string // its name, if it is part of the standard library
	text     string
	warning  *source.Diagnostic // about its encoding
	tooLarge bool
	noMemory bool  // it is tooLarge only for the memory that was left
	err      error // why it could not be read

	parsing  sync.Mutex
	parsed   *syntax.File       // set on first use
	markdown *literate.Document // set with it, if the file is literate
}

func decoded(path, target string, data []byte) *content {
	c := &content{path: path, real: target, key: target, tooLarge: len(data) > source.MaxFileSize}
	if !c.tooLarge && len(data) > smallFile && !source.Affords(3*len(data), checkingShare) {
		c.tooLarge, c.noMemory = true, true
	}
	if !c.tooLarge {
		c.text, _, c.warning = source.Decode(data)
	}
	return c
}

// at returns c as a buffer of the file whose real path is target: the buffer that
// imports read, or another.
func (c *content) at(target string, imported bool) *content {
	key := target
	if !imported {
		key += "\x00" + c.path
	}
	if c.key == key {
		return c
	}
	return &content{path: c.path, real: target, key: key, text: c.text, warning: c.warning, tooLarge: c.tooLarge, noMemory: c.noMemory}
}

// withText returns another version of c.
func (c *content) withText(text string) *content {
	return &content{path: c.path, real: c.real, key: c.key, text: text, tooLarge: len(text) > source.MaxFileSize}
}

func (c *content) same(d *content) bool {
	return c.text == d.text && c.tooLarge == d.tooLarge && (c.warning == nil) == (d.warning == nil) &&
		fmt.Sprint(c.err) == fmt.Sprint(d.err)
}

// parse parses c, reusing what it can of an earlier version, which may be nil.
func (c *content) parse(earlier *File) *syntax.File {
	c.parsing.Lock()
	defer c.parsing.Unlock()
	if c.parsed != nil {
		return c.parsed
	}
	switch {
	case c.tooLarge:
		refusal := source.Diagnostic{Code: source.Limit, Message: fmt.Sprintf(
			"the file is larger than the limit of %d MiB (%d bytes)\nSplit it, and import the parts.", source.MaxFileSize>>20, source.MaxFileSize)}
		if c.noMemory {
			refusal = source.OutOfMemory(source.Span{}, "the file")
		}
		c.parsed = &syntax.File{Text: c.text, Starts: []int{0}, Decls: []*syntax.Decl{syntax.Refused(c.text, refusal)}}
	case earlier != nil && !earlier.content.tooLarge:
		c.parsed = earlier.syntax.Reparse(c.code())
	default:
		c.parsed = syntax.Parse(c.code())
	}
	return c.parsed
}

// code returns the program of c, with the offsets of its text.
func (c *content) code() string {
	if c.markdown == nil && (literate.IsPath(c.path) || literate.IsPath(c.real)) {
		c.markdown = literate.Parse(c.text)
	}
	if c.markdown == nil {
		return c.text
	}
	return c.markdown.Code[:len(c.text)]
}
