package syntax

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// TestGolden reads files of cases, each a text and then, on lines that start
// with `»`, its trees, errors and fixes. A blank line ends a case.
func TestGolden(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		var got []string
		for _, text := range goldenCases(t, path) {
			f := Parse(text)
			checkFile(t, f)
			got = append(got, text+report(f))
		}
		all := strings.Join(got, "\n")
		if *update {
			if err := os.WriteFile(path, []byte(all), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if diff := cmp.Diff(read(t, path), all); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

func read(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func goldenCases(t testing.TB, path string) (texts []string) {
	for block := range strings.SplitSeq(read(t, path), "\n\n") {
		text, _, _ := strings.Cut(block, "\n»")
		texts = append(texts, strings.TrimSuffix(text, "\n")+"\n")
	}
	return texts
}

func report(f *File) string {
	var b strings.Builder
	for _, d := range f.Decls {
		if d.Doc != "" {
			fmt.Fprintf(&b, "» doc %q\n", d.Doc)
		}
		if d.Form() != nil {
			fmt.Fprintf(&b, "» %s\n", dump(d.Form()))
		}
		for _, e := range d.Errors {
			fmt.Fprintf(&b, "» %s at %q: %s\n", e.Code, e.Span.In(d.Text), strings.ReplaceAll(e.Message, "\n", "\n»   "))
			if e.Fix != nil {
				fixed := d.Text[:e.Fix.Span.Start] + e.Fix.Text + d.Text[e.Fix.Span.End:]
				fmt.Fprintf(&b, "» fix: %s\n", strings.ReplaceAll(strings.TrimSpace(fixed), "\n", "⏎"))
			}
		}
	}
	return b.String()
}

// checkFile checks what later stages rely on, whatever the text.
func checkFile(t testing.TB, f *File) {
	t.Helper()
	at := 0
	for i, d := range f.Decls {
		if f.Starts[i] != at || !strings.HasPrefix(f.Text[at:], d.Text) {
			t.Fatalf("%q: Decl %d does not tile the text", f.Text, i)
		}
		at += len(d.Text)
		checkDecl(t, d)
	}
	if at != len(f.Text) {
		t.Fatalf("%q: the Decls end at %d", f.Text, at)
	}
}

func checkDecl(t testing.TB, d *Decl) {
	t.Helper()
	if len(d.Errors) > 1 {
		t.Errorf("%q has several errors: %v", d.Text, d.Errors)
	}
	for _, e := range d.Errors {
		if e.Span.Len() <= 0 || e.Span.End > len(d.Text) {
			t.Errorf("%q: the error %q is at %v", d.Text, e.Message, e.Span)
		}
	}
	indices := map[int]bool{}
	start := 0
	Inspect(d.Form(), func(n Node) bool {
		span := n.Span()
		if span.Start < start || span.Len() < 0 || !d.Form().Span().Covers(span) || span.End > len(d.Text) {
			t.Errorf("%q: %s is out of place at %v", d.Text, dump(n), span)
		}
		start = span.Start
		switch n := n.(type) {
		case *Name:
			if indices[n.Index] || n.Index >= d.Names {
				t.Errorf("%q: %s has the index %d", d.Text, n.Text, n.Index)
			}
			indices[n.Index] = true
		case *Bad:
			if d.Errors == nil {
				t.Errorf("%q has a Bad but no error", d.Text)
			}
		}
		return true
	})
}
