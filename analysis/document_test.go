package analysis

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	osexec "os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/machine"
)

// awkward has every rule, and the names, comments and sizes that a format
// could trip on.
var awkward = `import std.logic
atom X_1, P(x), Ж
const a_b', é : X_1
def em' : ∀A_ x. (A_ → P(x)) ∨ ¬(A_ → P(x)) = λl r. catch α''. r (λx₁₂'₃. throw α'' (l x₁₂'₃))
#run {- <script>$ & % \end{document} ~ ^ ` + "\x1b `" + ` -} ⟨中文 ‖ μ̃[𝕩]. ⟨𝕩 ‖ tp⟩[q̃́ := 𝕩]⟩[β := tp][中文 := a_b'] ⇒ é
#run (em' : ∀A x. (A → P(x)) ∨ ¬(A → P(x))) (λ_. é) (λ_. ?rest_1)
#check (λ` + strings.Repeat("中", 500) + ` a b c d e f g h i j k l m n o p q r s t u v w x y z. ` + strings.Repeat("中", 500) + `)
#check 40
#check λxᵢ₊₁ aⁿ ç ą ệ xʺ v⃗ oͣ z̵̀́̂̃̄̆̇. (xᵢ₊₁ aⁿ, [ç, ą], λ(p, q). (p : 1 + 2 × 3 ≢ 0))
`

func tracesOf(t *testing.T, f *File, format Format, view View) string {
	var traces strings.Builder
	w := f.NewTraceWriter(&traces, format)
	for _, d := range f.Directives() {
		if d.Verb == Run {
			w.Write(t.Context(), d, TraceOptions{View: view})
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return traces.String()
}

func documentsOf(t *testing.T, f *File, format Format) (documents []string) {
	documents = append(documents, tracesOf(t, f, format, ViewMachine), tracesOf(t, f, format, ViewSource))

	for i, span := range f.Declarations()[3:] {
		derivation, err := f.Derive(span.Start, format, i%2 == 1)
		if err != nil {
			t.Fatalf("%s: %v: %v", f.Title(span), err, errorsOf(f))
		}
		reading, err := f.Derivation(span.Start, DeriveOptions{Format: format, View: []View{ViewSource, ViewLogic}[i%2]})
		if err != nil {
			t.Fatal(err)
		}
		documents = append(documents, derivation, reading.Content)
	}
	return documents
}

func TestLaTeXCompiles(t *testing.T) {
	// .ci/run installs TeX and sets the variable, so that there its absence is a failure.
	if osexec.Command("kpsewhich", "ebproof.sty").Run() != nil && os.Getenv("LVTAU_REQUIRE_TEX") == "" {
		t.Skip("pdflatex with ebproof is not installed")
	}
	for _, document := range documentsOf(t, fileOf(t, awkward), FormatLaTeX) {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "a.tex"), []byte(document), 0o600); err != nil {
				t.Fatal(err)
			}
			pdflatex := osexec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex")
			pdflatex.Dir = dir
			if log, err := pdflatex.CombinedOutput(); err != nil || strings.Contains(string(log), `Overfull \vbox`) {
				t.Errorf("%v:\n%s", err, log[max(0, len(log)-1500):])
			}
		})
	}
}

// depthOf checks that a page has only our own elements, and returns how deeply
// they nest.
func depthOf(t *testing.T, page string) (deepest int) {
	t.Helper()
	const ours = " html head meta title style body p h1 h2 span code table tr td th mark ins var section div details summary sub sup a ul li caption "
	decoder := xml.NewDecoder(strings.NewReader(page))
	decoder.Strict, decoder.AutoClose = false, xml.HTMLAutoClose
	for depth := 0; ; {
		switch token, err := decoder.Token(); token := token.(type) {
		case nil:
			if !errors.Is(err, io.EOF) {
				t.Error(err)
			}
			return deepest
		case xml.StartElement:
			if !strings.Contains(ours, " "+token.Name.Local+" ") {
				t.Errorf("the page has a <%s>", token.Name.Local)
			}
			depth++
			deepest = max(deepest, depth)
		case xml.EndElement:
			depth--
		}
	}
}

func TestHTMLKeepsSourceAsText(t *testing.T) {
	pages := documentsOf(t, fileOf(t, awkward), FormatHTML)
	for _, page := range pages {
		depthOf(t, page)
	}
	if !strings.Contains(pages[0], "&lt;script&gt;") || strings.Contains(pages[0], "\x1b") {
		t.Errorf("the comment is not shown as text in %.3000s", pages[0])
	}
}

func TestDeepDerivations(t *testing.T) {
	const n = 5000
	f, d := onlyDirective(t, "#check "+strings.Repeat("λx. ", n)+"x")
	for _, format := range []Format{FormatText, FormatLaTeX, FormatHTML} {
		document, err := f.Derive(d.Span.Start, format, false)
		if err != nil || len(document) > 1500*n {
			t.Errorf("%s: got %d bytes and error %v", format, len(document), err)
		}
		if cut := strings.Contains(document, "too large to draw whole"); cut != (format == FormatLaTeX) {
			t.Errorf("%s: cut short: %v", format, cut)
		}
		// Browsers flatten what nests more than 512 deep.
		if format == FormatHTML && depthOf(t, document) > 100 {
			t.Error("the page nests too deeply")
		}
	}
}

func TestTraceOfAnExponentialState(t *testing.T) {
	// Each thunk is older than the last, so its frame holds all frames so far, twice.
	var lets, calls string
	for i := range 30 {
		x := "x" + strings.Repeat("'", i)
		lets, calls = lets+"let "+x+" = (λy. y) (λy. y) in ", x+" ("+calls+")"
	}
	f, d := onlyDirective(t, "#run "+lets+strings.Replace(calls, "()", "(λz. z)", 1))
	for _, o := range []TraceOptions{{}, {Options: Options{Full: true}, HideDead: true}} {
		r := f.Trace(t.Context(), d, o, func(s Step) bool { return len(s.Closure) < 10_000 })
		if r.Value != "λz. z" {
			t.Errorf("with %+v, got %+v", o, r)
		}
	}
	showNothing := func(*machine.Machine, core.Phrase) bool { return true }
	if r := exec.EachState(t.Context(), f.inner(), innerDirective(d), innerTraceOptions(TraceOptions{Options: Options{Full: true}}), showNothing); r.Limit != LimitState {
		t.Errorf("in full, got %+v", r)
	}
}
