package site

import (
	"bytes"
	"fmt"
	"html"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/lvtau/lvtau/analysis/internal/exercise"
	"github.com/lvtau/lvtau/analysis/internal/literate"
	"github.com/lvtau/lvtau/analysis/internal/mathml"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A document renders the nodes of goldmark's tree that differ from goldmark's own HTML.
type document struct {
	*writer
	*literate.Document
	source  []byte // the Markdown, after any front matter
	listing *listing
	shown   int // how many of Blocks have been written
	math    mathml.Translator

	cells, linkBytes int // so far
}

var frontTitle = regexp.MustCompile(`(?m)^title *[:=] *(?:"(.*)"|'(.*)'|(.*?)) *\r?$`)

func (w *writer) markdown(out *strings.Builder) {
	d := &document{writer: w, Document: w.file.Markdown()}
	if d.Document == nil {
		d.Document = literate.Parse(w.file.Text())
	} else {
		d.listing = w.newListing(w.file)
	}
	for _, e := range d.Errors {
		w.report(workspace.Error, workspace.Span(e.Span), "%s", e.Message)
		return
	}
	d.source = d.ForGoldmark()

	nesting := d.NewNestingLimit()
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.Footnote),
		goldmark.WithParserOptions(parser.WithBlockParsers(util.Prioritized(displayParser{}, 710)), parser.WithInlineParsers(util.Prioritized(mathParser{}, 150))),
		goldmark.WithParserOptions( // each limit comes before what it bounds
			parser.WithBlockParsers(util.Prioritized(nesting, 0)), parser.WithInlineParsers(util.Prioritized(&markLimit{document: d}, 0)),
			parser.WithParagraphTransformers(util.Prioritized(referenceLimit{d}, 99), util.Prioritized(d, 199)),
		),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(d, 1))),
	)
	var body bytes.Buffer
	_ = markdown.Renderer().Render(&body, d.source, markdown.Parser().Parse(text.NewReader(d.source))) // a Buffer takes everything
	// Package literate has seen all the nesting but that of footnotes.
	if e := nesting.Error; e != nil {
		w.report(workspace.Error, workspace.Span(e.Span), "%s", e.Message)
	} else if d.listing != nil && d.shown < len(d.Blocks) {
		w.report(workspace.Error, workspace.Span(d.Blocks[d.shown].Fence), "this block is part of the program, and cannot be shown where it stands\nMove it out of the footnote or the formula.")
	}
	if m := frontTitle.FindStringSubmatch(d.Text[:d.Body]); m != nil {
		title := m[1] + m[2] + m[3]
		if w.title == "" {
			fmt.Fprintf(out, "<h1>%s</h1>\n", html.EscapeString(title))
		}
		w.title = title
	}
	out.Write(body.Bytes())
}

// RegisterFuncs implements renderer.NodeRenderer.
func (d *document) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	for kind, write := range map[ast.NodeKind]func(ast.Node) string{
		ast.KindFencedCodeBlock: d.fenced, ast.KindHTMLBlock: d.rawBlock, ast.KindRawHTML: d.rawInline,
		ast.KindImage: d.image, ast.KindAutoLink: d.autoLink, kindMath: d.formula, kindDisplay: d.display,
	} {
		r.Register(kind, func(out util.BufWriter, _ []byte, n ast.Node, entering bool) (_ ast.WalkStatus, err error) {
			if entering {
				_, err = out.WriteString(write(n))
			}
			return ast.WalkSkipChildren, err
		})
	}
	for kind, tag := range map[ast.NodeKind]func(ast.Node, bool) string{ast.KindHeading: d.heading, ast.KindLink: d.link} {
		r.Register(kind, func(out util.BufWriter, _ []byte, n ast.Node, entering bool) (ast.WalkStatus, error) {
			_, err := out.WriteString(tag(n, entering))
			return ast.WalkContinue, err
		})
	}
}

func (d *document) heading(n ast.Node, entering bool) string {
	level := n.(*ast.Heading).Level
	if !entering {
		return fmt.Sprintf("</h%d>\n", level)
	}
	title := d.plain(n)
	id := d.anchor(title)
	if level == 1 && d.title == "" {
		d.title = title
	} else if level == 2 {
		d.sections = append(d.sections, link{Text: title, Href: "#" + id})
	}
	return fmt.Sprintf(`<h%d id="%s">`, level, html.EscapeString(id))
}

// anchor names a heading as GitHub does, so that one link serves in both places.
func (w *writer) anchor(heading string) string {
	stem := strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
	id := stem
	for id == "" || w.anchors[id] > 0 {
		w.anchors[stem] = max(w.anchors[stem], 1) + 1
		id = fmt.Sprintf("%s-%d", stem, w.anchors[stem]-1)
	}
	w.anchors[id] = 1
	return id
}

// plain returns the text of an inline node, without its marks.
func (d *document) plain(n ast.Node) string {
	var out strings.Builder
	_ = ast.Walk(n, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		switch t, isText := n.(*ast.Text); {
		case !entering:
		case isText && t.IsRaw():
			out.Write(t.Value(d.source))
		case isText:
			out.WriteString(unescape(t.Value(d.source)))
			if t.SoftLineBreak() {
				out.WriteByte(' ')
			}
		case n.Kind() == kindMath:
			out.WriteString(d.math.Plain(n.(*mathNode).tex))
		}
		return ast.WalkContinue, nil
	})
	return out.String()
}

func unescape(markdown []byte) string {
	return string(util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(markdown))))
}

func (d *document) fenced(node ast.Node) string {
	n := node.(*ast.FencedCodeBlock)
	code, words := string(n.Lines().Value(d.source)), []string{""}
	if n.Info != nil {
		words = append(strings.Fields(string(n.Info.Value(d.source))), "")
	}
	if words[0] != "lvtau" {
		return fmt.Sprintf("<pre data-language=\"%s\"><code>%s</code></pre>\n", html.EscapeString(words[0]), html.EscapeString(code))
	}

	var out strings.Builder
	info := source.Span{Start: n.Info.Segment.Start, End: n.Info.Segment.Stop}.Shift(d.Body)
	switch {
	case d.listing != nil && d.shown < len(d.Blocks) && d.Blocks[d.shown].Fence.Contains(info.Start):
		d.listing.block(&out, d.Blocks[d.shown].Lines, d.Blocks[d.shown].Words)
		d.shown++
	case slices.Contains(words, exercise.WordSolution) && !d.Solutions:
		d.report(workspace.Error, workspace.Span(info), "this solution is not part of a program, so it cannot be hidden\nThe file's name must end in `.lvt.md`, and the block must not be ignored.")
	case d.listing == nil && !slices.Contains(words, "ignore"):
		d.example(&out, code)
	default:
		fmt.Fprintf(&out, "<figure class=\"code ignored\"><pre><code>%s</code></pre></figure>\n", highlight(code))
	}
	return out.String()
}

// example writes a block of plain Markdown, which is a program of its own.
func (d *document) example(out *strings.Builder, code string) {
	path := filepath.Join(filepath.Dir(d.file.Path()), "<example>")
	d.workspace.SetText(path, code)
	defer d.workspace.Close(path)
	if f, err := d.workspace.Snapshot().File(d.ctx, path); err == nil { // or else the build was cancelled
		d.newListing(f).block(out, linesOf(code, source.Span{End: len(code)}), nil)
	}
}

func (d *document) rawBlock(node ast.Node) string {
	n := node.(*ast.HTMLBlock)
	raw := string(n.Lines().Value(d.source))
	if n.HasClosure() {
		raw += string(n.ClosureLine.Value(d.source))
	}
	if raw = d.raw(raw); d.RawHTML || strings.TrimSpace(raw) == "" {
		return raw
	}
	return `<p class="laid-out">` + raw + "</p>\n"
}

func (d *document) rawInline(n ast.Node) string {
	return d.raw(string(n.(*ast.RawHTML).Segments.Value(d.source)))
}

var htmlComment = regexp.MustCompile(`(?s)<!--.*?-->`)

// raw shows HTML as the text that it is, unless it was asked for. A comment is meant for no reader.
func (d *document) raw(text string) string {
	if d.RawHTML {
		return text
	}
	return html.EscapeString(htmlComment.ReplaceAllString(text, ""))
}
