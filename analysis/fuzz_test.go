package analysis

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// FuzzCheck parses, checks and briefly runs any bytes. No stage may panic, the
// kernel must agree with the checker, and a typed run stops only at a hole.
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
			if r.Status == StatusStuck && d.Verb != Realize && len(file.Holes()) == 0 {
				t.Fatal(r)
			}
		}
	})
}
