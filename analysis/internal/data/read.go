package data

import (
	"strconv"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// Heads gives the applications of a normal form one by one, parents first: the
// de Bruijn level of the head or else its constant, and how many arguments it has.
type Heads = func() (level int, constant *core.Name, arguments int)

// Read prints the normal form of the answer of [Shape.Program], and reports
// whether all of it matches p. After about width bytes, unless that is 0, it puts
// … for the rest.
func (s *Shape) Read(next Heads, p *Pattern, width int) (text string, matches bool) {
	r := reader{next: next, width: width}
	r.read(s, 0, p)
	return r.text.String(), !r.differs
}

type reader struct {
	next    Heads
	text    strings.Builder
	width   int
	cut     bool // … has been written
	differs bool
}

func (r *reader) write(s string) {
	if !r.cut {
		r.text.WriteString(s)
	}
}

func (r *reader) expect(p *Pattern, word string) {
	r.differs = r.differs || p != nil && (p.word != word || p.constant != nil)
}

// word writes data that has no parts.
func (r *reader) word(p *Pattern, word string) {
	r.expect(p, word)
	r.write(word)
}

// bracket closes what it has opened, even if the text is cut in between.
func (r *reader) bracket(left, right string, inside func()) {
	if r.write(left); !r.cut {
		defer r.text.WriteString(right)
	}
	inside()
}

// read reads data under depth λs.
func (r *reader) read(s *Shape, depth int, p *Pattern) {
	if r.width > 0 && r.text.Len() >= r.width {
		r.write("…")
		r.cut = true
	}
	switch s.kind {
	case opaque:
		r.next()
		r.word(p, "_")
	case atom:
		if _, k, _ := r.next(); k != nil {
			r.differs = r.differs || p != nil && !p.isConstant(k)
			r.write(k.Text)
		}
	case number:
		n := 0
		for r.hasArguments() {
			n++
		}
		r.word(p, strconv.Itoa(n))
	case boolean:
		level, _, _ := r.next()
		r.word(p, strconv.FormatBool(level == depth))
	case pair, witness:
		r.bracket("(", ")", func() { r.tuple(s, depth, p) })
	case sum:
		r.injection(s, depth, p)
	case list:
		r.bracket("[", "]", func() { r.list(s.left, depth, p) })
	}
}

func (r *reader) hasArguments() bool {
	_, _, arguments := r.next()
	return arguments > 0
}

// tuple writes (t, (u, w)) as t, u, w.
func (r *reader) tuple(s *Shape, depth int, p *Pattern) {
	for ; s.kind == pair || s.kind == witness; s, p = s.right, p.part(1) {
		r.next()
		r.expect(p, "(")
		if depth++; s.kind == witness {
			r.word(p.part(0), "@_")
		} else {
			r.read(s.left, depth, p.part(0))
		}
		r.write(", ")
	}
	r.read(s, depth, p)
}

func (r *reader) injection(s *Shape, depth int, p *Pattern) {
	word, part := "inr", s.right
	if level, _, _ := r.next(); level == depth {
		word, part = "inl", s.left
	}
	r.word(p, word)
	r.write(" ")
	if part.kind == sum {
		r.bracket("(", ")", func() { r.read(part, depth+2, p.part(0)) })
	} else {
		r.read(part, depth+2, p.part(0))
	}
}

func (r *reader) list(element *Shape, depth int, p *Pattern) {
	r.expect(p, "[")
	n := 0
	for ; r.hasArguments(); n++ {
		if n > 0 {
			r.write(", ")
		}
		r.read(element, depth+2, p.part(n))
	}
	r.differs = r.differs || p != nil && len(p.parts) != n
}
