package syntax

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A builder reads a flattened tree from left to right and makes the surface
// tree. Each method takes one node with its descendants, as grammar.js lays
// them out.
type builder struct {
	decl  *Decl
	nodes []node
	at    int
	names []Name // one allocation for them all
	// doubt is the offset of the first repair that may have changed the meaning.
	doubt int
	// faulty notes a fault that the grammar lets through.
	faulty bool
	// unlimited lifts the limit on numerals, where they are only compared.
	unlimited bool
}

const noDoubt = math.MaxInt

// build sets the Form of d, and its Errors to the first limit passed, if any.
// It reports whether the nodes were a sound declaration.
func (d *Decl) build(nodes []node, doubt int) bool {
	names := 0
	for i := range nodes {
		if rule := nodes[i].rule(); rule == "name" || rule == "pattern" {
			names++
		}
	}
	d.Names, d.Errors = 0, refuseDeep(nodes)
	b := builder{decl: d, nodes: nodes, names: make([]Name, names), doubt: doubt}
	d.form = b.form()
	return !b.faulty
}

func (b *builder) peek() *node { return &b.nodes[b.at] }

// enter moves to the first child of the next node, or past it if it is a token.
func (b *builder) enter() *node {
	b.at++
	return &b.nodes[b.at-1]
}

func (b *builder) skip() { b.at = int(b.peek().next) }

// within reports whether parent has children left.
func (b *builder) within(parent *node) bool { return b.at < int(parent.next) }

// accept takes the next child of parent if it is the given token.
func (b *builder) accept(parent *node, token string) bool {
	if !b.within(parent) || b.peek().rule() != token {
		return false
	}
	b.at++
	return true
}

func (n *node) extent() Extent { return Extent{int(n.start), int(n.end)} }

func (b *builder) text(n *node) string { return b.decl.Text[n.start:n.end] }

func (b *builder) form() Form {
	if b.peek().missing {
		b.skip()
		return nil
	}
	n := b.enter()
	if n.rule() == "untyped" {
		return &Untyped{n.extent()}
	}
	keyword := Kind(b.enter().rule())
	switch n.rule() {
	case "atoms":
		return &Atoms{n.extent(), b.heads(n)}
	case "symbols":
		return b.symbols(n)
	case "constants", "coconstants":
		return &Constants{n.extent(), n.rule() == "coconstants", b.nameList(n, ":"), b.trusted(b.formula())}
	case "abbreviation":
		return b.types(n)
	case "assume":
		return &Assume{n.extent(), b.nameList(n, ":"), b.trusted(b.formula())}
	case "definition":
		d := &Def{Extent: n.extent(), Name: b.declaredName(), Type: b.trusted(b.annotation(n))}
		if b.hasBody(n) {
			d.Body = b.expr()
		}
		return d
	case "import":
		return b.importOf(n)
	case "lone_formula":
		return &Lone{n.extent(), b.formula()}
	case "fail":
		return &Fail{n.extent(), b.form()}
	}
	d := &Directive{Extent: n.extent(), Verb: Verb(slices.Index(verbKeywords[:], keyword)), Subject: b.expr(), Type: b.annotation(n)}
	if b.accept(n, "⇒") {
		b.unlimited = d.Verb == Eval
		d.Expected = b.expr()
	}
	return d
}

// hasBody takes an `=`, after which only the grammar is content with nothing.
func (b *builder) hasBody(n *node) bool {
	b.skip()
	b.faulty = b.faulty || !b.within(n)
	return b.within(n)
}

// trusted withholds a declared type that a repair guessed at, since a wrong
// guess would cause errors in other declarations.
func (b *builder) trusted(f Formula) Formula {
	if f != nil && b.doubt <= f.Span().End {
		return &Bad{Extent(f.Span())}
	}
	return f
}

func (b *builder) heads(parent *node) []*Head {
	var heads []*Head
	for more := true; more; more = b.accept(parent, ",") {
		if h := b.head(); h != nil {
			heads = append(heads, h)
		}
	}
	return heads
}

func (b *builder) head() *Head {
	n := b.enter()
	h := &Head{Extent: n.extent(), Name: b.declaredName()}
	if b.accept(n, "(") {
		h.Params = b.nameList(n, ")")
	}
	if h.Name == nil {
		return nil
	}
	return h
}

// nameList takes names, with any commas between them, and the closing token.
func (b *builder) nameList(parent *node, closer string) []*Name {
	var names []*Name
	for !b.accept(parent, closer) {
		// A missing constant is left out, but a missing parameter keeps its place.
		if missing, name := b.peek().missing, b.name(); !missing || closer != ":" {
			names = append(names, name)
		}
		b.accept(parent, ",")
	}
	return names
}

func (b *builder) importOf(n *node) *Import {
	target := b.enter()
	i := &Import{Extent: n.extent(), PathSpan: source.Span(target.extent()), Module: target.rule() == "module"}
	if !i.Module {
		quoted := b.text(target)
		_, opening := utf8.DecodeRuneInString(quoted)
		_, closing := utf8.DecodeLastRuneInString(quoted)
		i.Path = quoted[opening : len(quoted)-closing]
		if i.Path == "" {
			b.report(source.Syntax, target, "expected the path of a file between the quotes")
		}
		return i
	}
	var parts []string
	for more := true; more; more = b.accept(target, ".") {
		if name := b.declaredName(); name != nil {
			parts = append(parts, name.Text)
		} else {
			return i
		}
	}
	if b.doubt == noDoubt {
		i.Path = strings.Join(parts, ".")
	}
	return i
}

// declaredName is nil if the name is missing.
func (b *builder) declaredName() *Name {
	if b.peek().missing {
		b.skip()
		return nil
	}
	return b.name()
}

// name gives `_` for a missing name.
func (b *builder) name() *Name {
	n := b.enter()
	name := b.blank(n)
	if !n.missing {
		name.Text = norm.NFC.String(b.text(n))
		b.faulty = b.faulty || isReserved(name.Text)
	}
	return name
}

// blank returns a new `_` in the place of n.
func (b *builder) blank(n *node) *Name {
	name := &b.names[b.decl.Names]
	*name = Name{n.extent(), "_", b.decl.Names}
	b.decl.Names++
	return name
}

// report records an error unless there is one already.
func (b *builder) report(code source.Code, n *node, message string) {
	if b.decl.Errors == nil {
		b.decl.Errors = []source.Diagnostic{{Span: source.Span(n.extent()), Code: code, Message: message}}
	}
}
