package eval

import (
	"os"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	resolve "github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

var roomy = Options{MaxSteps: 1 << 40, MaxMemory: 1 << 30}

// parse returns the definitions of a file, and its last directive. It checks no types.
func parse(t testing.TB, text string) (defs core.Store, d *syntax.Directive, sugar resolve.Desugarer) {
	t.Helper()
	globals := map[resolve.Key]*resolve.Entity{resolve.Top.Key(): resolve.Top}
	for _, decl := range syntax.Parse(text).Decls {
		sugar.Info = resolve.Resolve(decl, func(k resolve.Key) *resolve.Entity { return globals[k] })
		if len(decl.Errors)+len(sugar.Errors)+len(sugar.Unbound) > 0 {
			t.Fatalf("%v %v %v in %s", decl.Errors, sugar.Errors, sugar.Unbound, decl.Text)
		}
		for _, declared := range sugar.Declared {
			globals[declared.Entity.Key()] = declared.Entity
		}
		switch form := syntax.Node(decl.Form()).(type) {
		case *syntax.Def:
			defs = append(defs, core.Bind(&sugar.Declared[0].Entity.Name, sugar.Term(form.Body)))
		case *syntax.Directive:
			return defs, form, sugar
		}
	}
	t.Fatalf("no directive in %s", text)
	return
}

func closureOf(t testing.TB, text string) *core.Closure {
	t.Helper()
	defs, d, sugar := parse(t, text)
	l := sugar.Closure(d.Subject)
	return &core.Closure{Command: l.Command, Store: append(defs, l.Store...)}
}

// BenchmarkWorkloads is for profiles. testdata/bench/machine measures whole processes.
func BenchmarkWorkloads(b *testing.B) {
	for _, name := range []string{"force-tree", "parity", "sieve", "tree", "interpreter", "reenter", "queens", "numeral"} {
		text, err := os.ReadFile("../../../testdata/bench/" + name + ".lvt")
		if err != nil {
			b.Fatal(err)
		}
		defs, d, sugar := parse(b, string(text))
		run := func() Status { return Run(b.Context(), closureOf(b, string(text)), roomy).Status }
		if d.Verb == syntax.Normalize {
			q := Query{Defs: defs, Term: sugar.Term(d.Subject)}
			run = func() Status { return Normalize(b.Context(), q, roomy).Status }
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if status := run(); status != Answer {
					b.Fatalf("status %d", status)
				}
			}
		})
	}
}

func BenchmarkSmallRun(b *testing.B) {
	l := closureOf(b, "atom X const a : X #run let f = (λx. x) (λx. x) in f (f a)")
	b.ReportAllocs()
	for b.Loop() {
		Run(b.Context(), l, roomy)
	}
}
