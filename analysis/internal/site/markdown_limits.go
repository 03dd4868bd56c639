package site

import (
	"bytes"

	"github.com/dustin/go-humanize"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Two things make a page far larger than its Markdown: a table's short rows are
// filled with cells, and each use of a reference repeats its address and title.
const (
	maxCells     = 500_000
	maxLinkBytes = 32 << 20
)

// In a paragraph, goldmark takes time that grows with the square of its marks,
// and of the references that it defines.
const (
	maxMarks      = 2_000
	maxReferences = 5_000
)

// A markLimit is an inline parser that takes the rest of a paragraph with too many marks for plain text.
type markLimit struct {
	*document
	block ast.Node
	marks int // in that block, so far
}

func (*markLimit) Trigger() []byte { return []byte("*_~`[]<") }

func (l *markLimit) Parse(block ast.Node, reader text.Reader, _ parser.Context) ast.Node {
	if block != l.block {
		l.block, l.marks = block, 0
	}
	if l.marks++; l.marks <= maxMarks {
		return nil
	}
	_, at := reader.PeekLine()
	l.report(workspace.Warning, l.byteAt(at.Start),
		"the paragraph has over %s marks of emphasis, code or links, and is plain text from here\nSplit the paragraph.", humanize.Comma(maxMarks))
	rest := ast.NewString(nil)
	rest.SetRaw(true) // escaped for HTML, and otherwise as it is
	for line, _ := reader.PeekLine(); line != nil; line, _ = reader.PeekLine() {
		rest.Value = append(rest.Value, line...)
		reader.AdvanceLine()
	}
	return rest
}

// A referenceLimit removes a paragraph that may define too many references.
type referenceLimit struct{ *document }

func (l referenceLimit) Transform(paragraph *ast.Paragraph, _ text.Reader, _ parser.Context) {
	if lines := paragraph.Lines(); lines.Len() > maxReferences {
		if first := lines.At(0); bytes.HasPrefix(bytes.TrimSpace(first.Value(l.source)), []byte("[")) {
			l.report(workspace.Error, l.startOf(paragraph), "this run of references has over %s lines\nPut blank lines among them.", humanize.Comma(maxReferences))
			paragraph.Parent().RemoveChild(paragraph.Parent(), paragraph)
		}
	}
}

// Transform implements parser.ParagraphTransformer. It sees a paragraph before it
// can become a table, and removes it if the page would then have too many cells.
func (d *document) Transform(paragraph *ast.Paragraph, _ text.Reader, _ parser.Context) {
	lines, columns := paragraph.Lines(), 0
	for i := range lines.Len() {
		line := lines.At(i)
		columns = max(columns, bytes.Count(line.Value(d.source), []byte("|")))
	}
	if cells := columns * lines.Len(); cells <= maxCells-d.cells {
		d.cells += cells
		return
	}
	d.report(workspace.Error, d.startOf(paragraph), "with this table, the page has over %s cells", humanize.Comma(maxCells))
	paragraph.Parent().RemoveChild(paragraph.Parent(), paragraph)
}

// hasRoomFor reports whether the page can take one more link. The first that it cannot is an error.
func (d *document) hasRoomFor(link ast.Node, address, title []byte) bool {
	if d.linkBytes > maxLinkBytes {
		return false
	}
	if d.linkBytes += len(address) + len(title); d.linkBytes > maxLinkBytes {
		d.report(workspace.Error, d.startOf(link), "with this one, the page's links take over %d MiB", maxLinkBytes>>20)
	}
	return d.linkBytes <= maxLinkBytes
}

func (d *document) startOf(n ast.Node) workspace.Span { return d.byteAt(max(n.Pos(), 0)) }

func (d *document) byteAt(offset int) workspace.Span {
	return d.place(workspace.Span{Start: offset, End: offset + 1})
}
