package syntax

import (
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A broken declaration is mended until the grammar accepts it, which gives a
// better tree and a better message than tree-sitter's own recovery.
//
// The parser finds the first token that cannot be right. There a repair puts in
// what is missing, or takes the token for a name, or drops it, and the parser
// tries again. After a few repairs the rest is dropped, and all that is open is
// closed. Only the first fault is reported, and what was put in becomes *Bad.

// A repairer holds the tokens of a declaration as mended so far. Those that
// were put in have empty spans.
type repairer struct {
	*parser
	text   string
	tokens []Token
	doubt  int // as in builder
}

// repair builds d from at most limit of its tokens, and reports whether it
// found an error that the remaining ones could not cure.
func (p *parser) repair(d *Decl, limit int) bool {
	r := repairer{parser: p, text: d.Text, doubt: noDoubt}
	for t := range Tokens(d.Text) {
		if t.Kind == CommentToken {
			continue
		}
		if r.tokens = append(r.tokens, t); len(r.tokens) == limit {
			break
		}
	}

	at := r.firstFault()
	final := 0 <= at && at < len(r.tokens)
	fault := r.diagnose(at)
	if first := r.tokens[0].Kind; !first.StartsDeclaration() || first == unknownDirective {
		d.Errors = []source.Diagnostic{*fault}
		return true
	}
	if slip := r.reread(at); slip != nil {
		fault, d.reread = slip, true
	} else {
		r.mend(at)
	}

	d.build(r.tree(), r.doubt)
	if d.Errors != nil && d.Errors[0].Code == source.Limit {
		return true
	}
	if fault != nil {
		d.Errors = []source.Diagnostic{*fault}
	}
	return final
}

// firstFault returns the index of the first token that cannot be right, which
// is their number if they end too soon, or -1 if all is well.
func (r *repairer) firstFault() int {
	// The grammar would take a second declaration, and cannot spell the invalid.
	n := 0
	for due := true; n < len(r.tokens); n++ {
		kind := r.tokens[n].Kind
		if kind == InvalidToken || kind == unknownDirective || kind.StartsDeclaration() != due {
			break
		}
		due = kind == "#fail"
	}
	if n == 0 {
		return 0
	}
	keyword := make([]bool, n)
	for i, t := range r.tokens[:n] {
		keyword[i] = t.Kind != NameToken
	}
	if at := r.viableTokens(spell(r.tokens[:n]), keyword); at >= 0 {
		return at
	}
	if n < len(r.tokens) || r.tokens[n-1].Kind == "=" {
		return n
	}
	return -1
}

// spell writes tokens of the same kinds for the parser.
func spell(tokens []Token) string {
	var b strings.Builder
	for _, t := range tokens {
		switch t.Kind {
		case NameToken:
			b.WriteString("x")
		case NumeralToken:
			b.WriteString("0")
		case HoleToken:
			b.WriteString("?")
		case StringToken:
			b.WriteString(`""`)
		default:
			b.WriteString(string(t.Kind))
		}
		b.WriteByte(' ')
	}
	return b.String()
}

// mend repairs the fault at a token, and those after it.
func (r *repairer) mend(at int) {
	// Each repair costs a parse, so a long declaration gets fewer.
	for repairs := min(12, 20_000/len(r.tokens)); at >= 0; repairs-- {
		o := stateAfter(r.tokens[:at])
		if at < len(r.tokens) && repairs > 0 && o.due != aDeclaration {
			r.mendToken(at, &o)
			at = r.firstFault()
			continue
		}
		if at < len(r.tokens) {
			r.distrust(at)
		}
		closers, _ := o.completion(endOfText)
		r.tokens = r.tokens[:at]
		r.insert(at, closers...)
		return
	}
}

func (r *repairer) mendToken(at int, o *parseState) {
	t := &r.tokens[at]
	missing, completes := o.completion(t.Kind)
	switch {
	case r.misusesReservedWord(at, o):
		t.Kind = NameToken
	case r.lacksComma(at, o):
		r.insert(at, ",")
	case completes:
		if len(missing) > 1 || o.due == "" {
			r.distrust(at)
		}
		r.insert(at, missing...)
	case o.due != "" && slices.Contains([]Kind{"·", "→", "∧", "∨", "↔", "≡", "≢", "+", "×", ":", ",", "⇒"}, t.Kind):
		r.insert(at, NameToken)
	case standsFor(t.Kind, o.next().kind):
		t.Kind = o.next().kind
	default:
		r.distrust(at)
		r.tokens = slices.Delete(r.tokens, at, at+1)
	}
}

// misusesReservedWord reports whether a token is a reserved word meant as a name.
func (r *repairer) misusesReservedWord(at int, o *parseState) bool {
	t := r.tokens[at]
	if t.Kind == NameToken || !isReserved(t.Span.In(r.text)) {
		return false
	}
	_, isAwaited := o.completion(t.Kind)
	return o.due == aName || !isAwaited && (o.due != "" || o.place != aFormula)
}

// lacksComma recognises the second name of `const a b : X`.
func (r *repairer) lacksComma(at int, o *parseState) bool {
	inList := o.place == aName && o.keyword != "import" && (len(o.awaited) == 0 || o.next().kind == ")" ||
		o.next().kind == "," || o.keyword == "const" || o.keyword == "coconst" || o.keyword == "#assume")
	return inList && o.due == "" && o.next().kind != "." && r.tokens[at].Kind == NameToken
}

// standsFor reports whether other languages write found where we write wanted.
func standsFor(found, wanted Kind) bool {
	switch wanted {
	case ".":
		return found == "→" || found == "⇒" || found == ","
	case "=":
		return found == ":="
	case ":=":
		return found == "="
	}
	return false
}

func (r *repairer) insert(at int, kinds ...Kind) {
	tokens := make([]Token, len(kinds))
	for i, kind := range kinds {
		tokens[i].Kind = kind
	}
	r.tokens = slices.Insert(r.tokens, at, tokens...)
}

// distrust notes that what stands before a token may not be all that was meant.
func (r *repairer) distrust(at int) {
	for r.tokens[at-1].Span.Len() == 0 {
		at--
	}
	r.doubt = min(r.doubt, r.tokens[at-1].Span.End)
}

// tree parses the mended tokens, and moves the nodes to their places in the
// text. The first token that was put into a gap takes all of it.
func (r *repairer) tree() []node {
	nodes := r.parse(spell(r.tokens), 0, nil)
	next := len(r.tokens) - 1
	gapEnd := len(strings.TrimRight(r.text, "\r\n"))
	for i := len(nodes) - 1; i >= 0; i-- {
		n := &nodes[i]
		if int(n.next) > i+1 {
			n.start, n.end = nodes[i+1].start, nodes[n.next-1].end
			continue
		}
		span := r.tokens[next].Span
		if n.missing = span.Len() == 0; n.missing {
			span = source.Span{Start: gapEnd, End: gapEnd}
			if next > 0 && r.tokens[next-1].Span.Len() > 0 {
				span.Start = r.tokens[next-1].Span.End
			}
		}
		n.start, n.end = uint32(span.Start), uint32(span.End)
		gapEnd = span.Start
		next--
	}
	return nodes
}
