package literate

import (
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A fence is a fenced block of any language.
type fence struct {
	opening source.Span // from its first backtick or tilde to the end of its info string
	marks   string      // those backticks or tildes
	info    string
	start   int           // of the line after the opening one
	lines   []source.Span // its content
	closed  bool
	next    source.Span // an opening fence that it has swallowed, if any
}

// A fenceParser is goldmark's, and notes what goldmark's tree does not keep:
// where each block opens, and whether it was closed.
type fenceParser struct {
	parser.BlockParser
	text   string
	offset int // of what is being parsed
	found  []*fence
}

func (p *fenceParser) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	_, line := reader.PeekLine()
	node, state := p.BlockParser.Open(parent, reader, pc)
	if node != nil {
		end := p.offset + line.Stop
		start := p.offset + line.Start + strings.IndexAny(p.text[p.offset+line.Start:end], "`~")
		opening := strings.TrimRight(p.text[start:end], " \t\r\n")
		info := strings.TrimLeft(opening, opening[:1])
		p.found = append(p.found, &fence{
			opening: source.Span{Start: start, End: start + len(opening)}, marks: strings.TrimSuffix(opening, info), info: info, start: end,
		})
	}
	return node, state
}

func (p *fenceParser) Continue(node ast.Node, reader text.Reader, pc parser.Context) parser.State {
	f, state := p.found[len(p.found)-1], p.BlockParser.Continue(node, reader, pc)
	if state&parser.Close != 0 {
		f.closed = f.next.Len() == 0
		return state
	}
	segment := node.Lines().At(node.Lines().Len() - 1)
	line := source.Span{Start: segment.Start, End: segment.Stop}.Shift(p.offset)
	// With its closing fence forgotten, a block runs on to that of the next one.
	rest, isFence := strings.CutPrefix(line.In(p.text), f.marks)
	if f.next.Len() == 0 && isFence && strings.HasPrefix(strings.TrimLeft(rest, f.marks[:1]+" "), "lvtau") {
		f.next = source.Span{Start: line.Start, End: line.Start + len(strings.TrimSpace(line.In(p.text)))}
	}
	if f.next.Len() == 0 {
		f.lines = append(f.lines, line)
	}
	return state
}

func (d *Document) fences() []*fence {
	markdown := d.ForGoldmark()
	// A parser of a lower priority is tried first, so goldmark's own never opens a block.
	fences, nesting := &fenceParser{BlockParser: parser.NewFencedCodeBlockParser(), text: d.Text, offset: d.Body}, d.NewNestingLimit()
	parsers := append(parser.DefaultBlockParsers(), util.Prioritized(fences, 699), util.Prioritized(nesting, 0))
	parser.NewParser(parser.WithBlockParsers(parsers...)).Parse(text.NewReader(markdown))
	if nesting.Error != nil {
		d.Errors = append(d.Errors, *nesting.Error)
		return nil
	}
	return fences.found
}

// ForGoldmark returns the Markdown after any front matter, with the line ends that goldmark knows.
func (d *Document) ForGoldmark() []byte {
	markdown := []byte(d.Text[d.Body:])
	for i, c := range markdown {
		if c == '\r' && (i+1 == len(markdown) || markdown[i+1] != '\n') {
			markdown[i] = '\n' // CommonMark ends a line there, and goldmark does not
		}
	}
	return markdown
}

func (f *fence) unclosed() source.Diagnostic {
	d := source.Diagnostic{Span: f.opening, Code: source.Syntax, Message: fmt.Sprintf(
		"this code block is not closed\nEnd it with a line that has the same %d marks, in the same list item or quote.", len(f.marks))}
	if f.next.Len() > 0 {
		d.Related = []source.Note{{Span: f.next, Message: "it runs into this block"}}
	}
	return d
}

func (f *fence) block(text string, words []string) Block {
	b := Block{Fence: f.opening, Words: words, Content: source.Span{Start: f.start, End: f.start}, Lines: f.lines, Closed: f.closed}
	if len(f.lines) > 0 {
		b.Content.End = f.lines[len(f.lines)-1].End
	}
	before := text[strings.LastIndexAny(text[:f.opening.Start], "\r\n")+1 : f.opening.Start]
	b.Prefix = strings.Map(func(r rune) rune {
		if r == '>' || r == '\t' {
			return r
		}
		return ' ' // under a list's marker
	}, strings.TrimPrefix(before, byteOrderMark))
	// The tab after a marker reaches its stop without the spaces.
	if head, tail, found := strings.Cut(b.Prefix, "\t"); found && !strings.HasSuffix(before, b.Prefix) {
		b.Prefix = head[:max(len(head)/4*4, len(strings.TrimRight(head, " ")))] + "\t" + tail
	}
	return b
}

const byteOrderMark = "\uFEFF"

// frontMatter returns the length of the YAML or TOML block that text starts with,
// and of its byte order mark.
func frontMatter(text string) int {
	rest := strings.TrimPrefix(text, byteOrderMark)
	start := len(text) - len(rest)
	if !strings.HasPrefix(rest, "---") && !strings.HasPrefix(rest, "+++") {
		return start
	}
	end, marks := start, rest[:3]
	for i, line := range splitLines(rest) {
		end += len(line)
		switch line = strings.TrimRight(line, " \t\r\n"); {
		case i == 0 && line != marks, i == 1 && line == "": // a rule across the page
			return start
		case i > 0 && (line == marks || marks == "---" && line == "..."):
			return end
		}
	}
	return start
}
