package scope

import (
	"fmt"
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// Resolve binds the names of d. Global finds those declared outside it, and
// returns nil for the rest.
func Resolve(d *syntax.Decl, global func(Key) *Entity) *Info {
	r := resolver{Info: &Info{entities: make([]*Entity, d.Names)}, text: d.Text, repaired: len(d.Errors) > 0, global: global, names: map[Key]*Entity{}}
	form, _ := Inner(d.Form())
	r.form(form)
	return r.Info
}

type resolver struct {
	*Info
	text      string
	global    func(Key) *Entity
	directive bool
	repaired  bool            // the form is a guess at text with a syntax error
	names     map[Key]*Entity // the locals in scope, and the globals met so far
	shadowed  []shadow
}

// A shadow is what a name meant before a binder took it.
type shadow struct {
	key    Key
	entity *Entity
	had    bool
}

func (r *resolver) form(form syntax.Form) {
	switch f := form.(type) {
	case *syntax.Atoms:
		r.heads(f.Heads, Atom)
	case *syntax.Symbols:
		r.heads(f.Heads, Function)
	case *syntax.Constants:
		r.formula(f.Type)
		kind := Constant
		if f.Co {
			kind = CoConstant
		}
		for _, name := range f.Names {
			r.declare(name, kind)
		}
	case *syntax.Abbreviation:
		r.abbreviation(f)
	case *syntax.Equations:
		r.equations(f)
	case *syntax.Assume:
		r.formula(f.Type)
		for _, name := range f.Names {
			r.declare(name, Variable)
			r.Of(name).Assumed = true
		}
	case *syntax.Lone:
		r.formula(f.Formula)
	case *syntax.Def:
		r.signed(f.Body, f.Type, aTerm)
		r.declare(f.Name, Variable)
	case *syntax.Directive:
		r.directive = true
		r.subject(f)
		r.expectation(f)
	case nil, *syntax.Import, *syntax.Untyped, *syntax.Fail:
	}
}

func (r *resolver) heads(heads []*syntax.Head, kind Kind) {
	for _, h := range heads {
		r.declareHead(h.Name, kind)
		for _, p := range h.Params { // they only count the arguments
			r.local(p, Quantified, source.Span{})
		}
	}
}

func (r *resolver) abbreviation(f *syntax.Abbreviation) {
	if f.Head != nil {
		for _, p := range f.Head.Params {
			if first := r.names[Key{Formulas, p.Text}]; first != nil {
				d := r.errorf(p, source.Duplicate, "the parameter `%s` is declared twice", p.Text)
				d.Related = []source.Note{{Span: first.Binder.Span(), Message: "first declared here"}}
			}
			r.bind(r.local(p, Quantified, after(f.Head, f)))
		}
		r.declare(f.Head.Name, Abbreviation)
	}
	r.formula(f.Body)
}

func (r *resolver) subject(f *syntax.Directive) {
	if f.Type == nil && (f.Verb == syntax.Run || f.Verb == syntax.Check) {
		r.expect(f.Subject, aProgram)
	} else {
		r.signed(f.Subject, f.Type, aTerm)
	}
}

func (r *resolver) expectation(f *syntax.Directive) {
	if f.Expected == nil {
		return
	}
	if f.Verb == syntax.Eval {
		r.datum(f.Expected)
		return
	}
	if f.Verb != syntax.Run {
		r.expect(f.Expected, aTerm)
		return
	}
	const want = "after `⇒`, expected a constant `k` or an answer `⟨k ‖ κ⟩`"
	r.expr(f.Expected)
	if c, ok := Erase(f.Expected).(*syntax.Command); ok {
		r.requireName(c.Term, want, Constant)
		r.requireName(c.Context, want, CoConstant)
	} else {
		r.requireName(f.Expected, want, Constant)
	}
}

func (r *resolver) declare(name *syntax.Name, kind Kind) {
	if name == nil {
		return
	}
	e := &Entity{Name: core.Name{Text: name.Text}, Kind: kind}
	r.entities[name.Index] = e
	r.Declared = append(r.Declared, Declaration{name, e})
}

// declareHead declares a name of a list of heads or equations. After a syntax
// error, the s(x) of a pattern may be taken for one, so none but the first hides
// another name from the rest of the file.
func (r *resolver) declareHead(name *syntax.Name, kind Kind) {
	n := len(r.Declared)
	isUse := name != nil && r.repaired && n > 0 && r.lookUp(Key{Formulas, name.Text}) != nil
	if r.declare(name, kind); isUse {
		r.Declared = r.Declared[:n]
	}
}

func (r *resolver) local(name *syntax.Name, kind Kind, scope source.Span) *Entity {
	e := &Entity{Name: core.Name{Text: name.Text}, Kind: kind, Binder: name, Scope: scope}
	r.entities[name.Index] = e
	r.Locals = append(r.Locals, e)
	return e
}

// bind puts e in scope until the next leave.
func (r *resolver) bind(e *Entity) {
	if e.Text != "_" {
		old, had := r.names[e.Key()]
		r.shadowed = append(r.shadowed, shadow{e.Key(), old, had})
		r.names[e.Key()] = e
	}
}

// leave ends the scopes that began since len(r.shadowed) was mark.
func (r *resolver) leave(mark int) {
	for _, s := range slices.Backward(r.shadowed[mark:]) {
		if s.had {
			r.names[s.key] = s.entity
		} else {
			delete(r.names, s.key)
		}
	}
	r.shadowed = r.shadowed[:mark]
}

func (r *resolver) use(name *syntax.Name, space Namespace) {
	key := Key{space, name.Text}
	e := r.lookUp(key)
	if e == nil {
		r.Unbound = append(r.Unbound, Unbound{key, name.Span()})
	}
	r.entities[name.Index] = e
}

// lookUp returns what key means here, or nil.
func (r *resolver) lookUp(key Key) *Entity {
	e, known := r.names[key]
	if !known {
		e = r.global(key)
		r.Uses = append(r.Uses, Use{key, e})
		switch {
		case e == nil && key == Top.Key() && r.directive:
			e = Top
		case e == nil && key == Succ.Key():
			e = Succ
		}
		r.names[key] = e
	}
	return e
}

func (r *resolver) errorf(at syntax.Node, code source.Code, format string, args ...any) *source.Diagnostic {
	r.Errors = append(r.Errors, source.Diagnostic{Span: at.Span(), Code: code, Message: fmt.Sprintf(format, args...)})
	return &r.Errors[len(r.Errors)-1]
}

// after is the part of whole that follows part.
func after(part, whole syntax.Node) source.Span {
	return source.Span{Start: part.Span().End, End: whole.Span().End}
}

// quietly resolves a phrase whose errors would only follow from another.
func (r *resolver) quietly(resolve func()) {
	errors, unbound := len(r.Errors), len(r.Unbound)
	resolve()
	r.Errors, r.Unbound = r.Errors[:errors], r.Unbound[:unbound]
}
