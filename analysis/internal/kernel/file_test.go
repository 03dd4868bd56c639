package kernel_test

import (
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/kernel"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A file is the declarations that the checker has accepted so far.
type file struct {
	*testing.T
	globals  map[scope.Key]*scope.Entity
	imported map[string]bool
	given    []kernel.Hypothesis
	proved   []*declaration
}

type declaration struct {
	*check.Result
	text string
	info *scope.Info
}

// load checks text, which must have no error.
func load(t *testing.T, text string) *file {
	f := &file{T: t, globals: map[scope.Key]*scope.Entity{}, imported: map[string]bool{}}
	f.load(text)
	return f
}

func (f *file) load(text string) {
	for _, d := range syntax.Parse(text).Decls {
		if m, ok := d.Form().(*syntax.Import); ok && !f.imported[m.Path] {
			f.imported[m.Path] = true
			module, _ := std.Source(m.Path)
			f.load(module)
		} else if checked := f.check(d); len(checked.Errors) > 0 {
			f.Fatalf("%s%s", d.Text, checked.Errors[0].Message)
		} else {
			f.add(checked)
		}
	}
}

// try checks one declaration, and declares nothing.
func (f *file) try(text string) *declaration { return f.check(syntax.Parse(text).Decls[0]) }

func (f *file) check(d *syntax.Decl) *declaration {
	info := scope.Resolve(d, func(k scope.Key) *scope.Entity { return f.globals[k] })
	if len(d.Errors)+len(info.Unbound) > 0 {
		f.Fatalf("%s\n%v %v", d.Text, d.Errors, info.Unbound)
	}
	r := check.Decl(d, info, check.Options{})
	for _, e := range info.Errors {
		r.Errors = append(r.Errors, check.Error{Diagnostic: e})
	}
	for _, e := range r.Errors {
		if e.Code == source.Internal {
			f.Fatalf("%s\n%s", d.Text, e.Message)
		}
	}
	return &declaration{r, d.Text, info}
}

func (f *file) add(d *declaration) {
	if d.Derivation != nil {
		f.proved = append(f.proved, d)
	}
	for _, g := range d.info.Declared {
		if f.globals[g.Entity.Key()] = g.Entity; g.Entity.Type != nil {
			f.given = append(f.given, kernel.Hypothesis{Name: &g.Entity.Name, Rule: check.Axiom(g.Entity.Kind), Type: g.Entity.Type})
		}
	}
}

// formula reads a formula, with no inference.
func (f *file) formula(text string) *types.Type {
	d := f.try("coconst _ : " + text)
	if len(d.Errors) > 0 {
		f.Fatalf("%s: %s", text, d.Errors[0].Message)
	}
	return d.info.Declared[0].Entity.Type
}
