package analysis

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// FuzzCheck parses, checks and briefly runs any bytes. No stage may panic, the
// kernel must agree with the checker, and a typed run stops only at a hole
// or at an assumption.
func FuzzCheck(f *testing.F) {
	const prelude = "import std.list\natom X, Y, P(x)\nconst a, b : X\ncoconst κ : X\n"
	marked, _ := filepath.Glob("testdata/check/*.lvt")
	for _, path := range marked {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			if code, _, _ := strings.Cut(line, "--"); strings.HasPrefix(code, "#check") || strings.HasPrefix(code, "def") {
				f.Add([]byte(strings.Replace(code, "#check", "#run", 1)))
			}
		}
	}
	f.Add([]byte("#assume h : X → X\ndef g : X → X = ?\n#run h a\n#run g a\n#run ⟨a ‖ ?⟩\n#normalize λx. g x\n#eval (h a, 1)"))
	library := NewWorkspace(mapFS{"prelude.lvt": prelude})
	f.Fuzz(func(t *testing.T, data []byte) {
		library.SetBytes("a.lvt", append([]byte("import \"prelude.lvt\"\n"), data...))
		file := fileIn(t, library, "a.lvt")
		for _, d := range file.Diagnostics() {
			if d.Code == "internal" || d.Span.Start > d.Span.End || d.Span.End > len(file.Text()) {
				t.Fatalf("%+v", d)
			}
		}
		for offset := 0; offset <= len(file.Text()); offset += 1 + len(data)/64 {
			file.SequentAt(offset)
		}
		for _, d := range file.Directives() {
			r := file.Run(t.Context(), d, Options{MaxSteps: 1000})
			if r.Status == StatusStuck && d.Verb != Realize && !isExcused(file, r) {
				t.Fatal(r)
			}
		}
	})
}

var needsAssumption = regexp.MustCompile("the run needs the value of `(.*)`, which is only assumed")

// isExcused reports whether r is stuck at a hole of f, or at a name that f assumes.
func isExcused(f *File, r Result) bool {
	if m := needsAssumption.FindStringSubmatch(r.Message); m != nil {
		for g := range f.inner().Names() {
			if g.Entity.Assumed && g.Entity.Text == m[1] {
				return true
			}
		}
	}
	return r.At != nil && slices.ContainsFunc(f.Holes(), func(hole Sequent) bool { return hole.Span == r.At.Span })
}

func TestOnlyHolesAndAssumptionsAreExcused(t *testing.T) {
	f := fileOf(t, "#untyped atom X const a : X #assume h : X def g = ? #run g #run h #run a a")
	for i, d := range f.Directives() {
		if r := f.Run(t.Context(), d, Options{}); r.Status != StatusStuck || isExcused(f, r) != (i < 2) {
			t.Errorf("directive %d: %v", i, r)
		}
	}
}
