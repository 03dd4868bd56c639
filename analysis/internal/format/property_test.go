package format

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/syntax/syntaxtest"
)

// meaning lists what formatting must keep: trees, tokens, comments and docs.
func meaning(f *syntax.File) (parts []string) {
	for _, d := range f.Decls {
		for t := range syntax.Tokens(d.Text) {
			parts = append(parts, strings.TrimRight(Unicode.of(t, d.Text), " \t"))
		}
		syntax.Inspect(d.Form(), func(n syntax.Node) bool {
			parts = append(parts, fmt.Sprintf("%T", n))
			return true
		})
		if d.Form() != nil || d.Errors != nil {
			parts = append(parts, fmt.Sprint(d.Doc, len(d.Errors)))
		}
	}
	return parts
}

func checkFormat(t *testing.T, text string, o Options) {
	t.Helper()
	before := syntax.Parse(text)
	once := File(before, o)
	after := syntax.Parse(once)
	if !slices.Equal(meaning(before), meaning(after)) {
		t.Fatalf("%+v changes the meaning of\n%q to\n%q", o, text, once)
	}
	if twice := File(after, o); twice != once {
		t.Fatalf("%+v turns\n%q into\n%q and then\n%q", o, text, once, twice)
	}
	broken := false
	for _, d := range before.Decls {
		if d.Errors != nil && !strings.Contains(once, d.Text) {
			t.Fatalf("the broken %q is not in %q", d.Text, once)
		}
		broken = broken || d.Errors != nil
	}
	respelt := Respell(text, source.Span{End: len(text)}, o.Spelling)
	if !broken && !slices.Equal(meaning(before), meaning(syntax.Parse(respelt))) {
		t.Fatalf("%+v respells\n%q as\n%q", o, text, respelt)
	}
}

func TestRandomPrograms(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 600 {
		o := Options{Width: 1 + r.IntN(100), Spelling: Spelling(r.IntN(3))}
		text := syntaxtest.Program(r)
		checkFormat(t, text, o)
		checkFormat(t, syntaxtest.Edit(r, text), o)
	}
}

func TestLinesFit(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		var code []string
		text := syntaxtest.Program(r)
		for token := range syntax.Tokens(text) {
			if token.Kind != syntax.CommentToken {
				code = append(code, token.Span.In(text))
			}
		}
		for line := range strings.SplitSeq(File(syntax.Parse(strings.Join(code, " ")), Options{}), "\n") {
			if textWidth(line) > DefaultWidth {
				t.Errorf("too long: %s", line)
			}
		}
	}
}

func TestDeepNestingStaysSmall(t *testing.T) {
	const depth = 5000
	for name, text := range syntaxtest.Nested(depth) {
		if size := len(File(syntax.Parse(text), Options{})); size > 4*DefaultWidth*depth || size < depth {
			t.Errorf("%s: %d bytes become %d", name, len(text), size)
		}
	}
}

func FuzzFormat(f *testing.F) {
	for i, file := range styleCases(f).Files {
		f.Add(string(file.Data), uint8(10*i), uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, width, spelling uint8) {
		checkFormat(t, text, Options{Width: int(width), Spelling: Spelling(spelling % 3)})
	})
}

func BenchmarkNested(b *testing.B) {
	for _, depth := range []int{500, 5000} {
		var files []*syntax.File
		for _, text := range syntaxtest.Nested(depth) {
			files = append(files, syntax.Parse(text))
		}
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			for b.Loop() {
				for _, f := range files {
					File(f, Options{})
				}
			}
		})
	}
}
