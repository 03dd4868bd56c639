// Package literate finds the program in a Markdown text: its fenced lvtau
// blocks, in order, as CommonMark reads them.
//
// The later stages get the text with all else blanked, byte for byte, so that
// an offset means the same in both, and need not know of Markdown.
package literate

import (
	"slices"
	"sort"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// IsPath reports whether a path, or a URI with a query, names a literate file.
func IsPath(path string) bool {
	return strings.HasSuffix(strings.ToLower(path), ".lvt.md") || strings.Contains(path, ".lvt.md?")
}

// A Document is a Markdown text and its program.
type Document struct {
	Text   string
	Code   string // Text with spaces for all but the program and the line ends
	Body   int    // where the Markdown starts, after any front matter
	Blocks []Block
	Errors []source.Diagnostic // with spans in Text
}

// A Block is a fenced block that is part of the program.
type Block struct {
	Fence   source.Span   // the opening one, with its info string
	Words   []string      // of the info string, after "lvtau"
	Content source.Span   // whole lines, between the fences
	Lines   []source.Span // the code of each, with its line end
	Prefix  string        // what a new line starts with: the indentation and the > of the block's place
	Closed  bool
}

// Parse reads a Markdown text.
func Parse(text string) *Document {
	d := &Document{Text: text, Body: frontMatter(text)}
	for _, f := range d.fences() {
		words := strings.Fields(f.info)
		if !f.closed {
			d.Errors = append(d.Errors, f.unclosed())
		}
		if len(words) > 0 && words[0] == "lvtau" && !slices.Contains(words, "ignore") {
			d.Blocks = append(d.Blocks, f.block(text, words[1:]))
		}
	}

	code := []byte(text)
	for i, c := range code {
		if c != '\n' && c != '\r' {
			code[i] = ' '
		}
	}
	for _, b := range d.Blocks {
		for _, line := range b.Lines {
			copy(code[line.Start:], line.In(text))
		}
		if b.Content.End < len(code) && code[b.Content.End] == ' ' {
			code[b.Content.End] = syntax.SectionEnd
		}
	}
	d.Code = string(code)
	return d
}

// BlockAt returns the block whose code a cursor at offset is in.
func (d *Document) BlockAt(offset int) (Block, bool) {
	i := sort.Search(len(d.Blocks), func(i int) bool { return d.Blocks[i].Content.End >= offset })
	if i == len(d.Blocks) {
		return Block{}, false
	}
	b := d.Blocks[i]
	return b, b.Content.Contains(offset) || !b.Closed && offset == len(d.Text) && b.Content.Len() > 0
}

// Source returns the code of b, as it would be in a file of its own.
func (d *Document) Source(b Block) string {
	var code strings.Builder
	for _, line := range b.Lines {
		code.WriteString(line.In(d.Text))
	}
	return code.String()
}

// Indent puts b's prefix at the start of each line of code. A blank line gets no trailing space.
func (b Block) Indent(code string) string {
	var out strings.Builder
	for _, line := range splitLines(code) {
		if strings.Trim(line, "\r\n") == "" {
			out.WriteString(strings.TrimRight(b.Prefix, " \t"))
		} else {
			out.WriteString(b.Prefix)
		}
		out.WriteString(line)
	}
	return out.String()
}

// Embed adapts the replacement of a span of Code to Text: each new line gets the
// prefix of its block. It fails unless the span lies within one block.
func (d *Document) Embed(span source.Span, text string) (_ string, ok bool) {
	b, ok := d.BlockAt(span.Start)
	if last, inside := d.BlockAt(span.End); !ok || !inside || last.Fence != b.Fence {
		return "", false
	}
	lines := splitLines(text)
	// Lines that come from the old text already have spaces for a prefix.
	copied := strings.ContainsAny(span.In(d.Code), "\r\n")
	for i := 1; i < len(lines); i++ {
		if copied {
			lines[i] = lines[i][min(len(b.Prefix), len(lines[i])-len(strings.TrimLeft(lines[i], " "))):]
		}
		if lines[i] == "" { // the rest of the old line follows
			lines[i] = b.Prefix
		} else {
			lines[i] = b.Indent(lines[i])
		}
	}
	if text = strings.Join(lines, ""); strings.HasSuffix(text, "\n") || strings.HasSuffix(text, "\r") {
		text += b.Prefix
	}
	return text, true
}

// splitLines keeps each line's end, of whichever kind.
func splitLines(text string) (lines []string) {
	for text != "" {
		end := len(text)
		if i := strings.IndexAny(text, "\r\n"); i >= 0 {
			if end = i + 1; strings.HasPrefix(text[i:], "\r\n") {
				end++
			}
		}
		lines, text = append(lines, text[:end]), text[end:]
	}
	return lines
}
