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

func (d *document) startOf(n ast.Node) workspace.Span {
	start := max(n.Pos(), 0)
	return d.place(workspace.Span{Start: start, End: start + 1})
}
