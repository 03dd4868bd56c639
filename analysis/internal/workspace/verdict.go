package workspace

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// The values of Verdict.Status. Where several hold, the last one is given.
const (
	VerdictProved    = "proved"    // the kernel accepted it and all that it uses
	VerdictOpen      = "open"      // it rests on a hole
	VerdictUnchecked = "unchecked" // the kernel has not read it, or something that it uses
	VerdictFailed    = "failed"    // it has an error, or uses something that has one
)

// A Verdict says how far a definition can be trusted, with all that it uses.
type Verdict struct {
	Name    string
	Span    Span // of the name, in the file that declares it
	Status  string
	Reason  string   // explains any status but VerdictProved
	Assumes []string // the constants, co-constants and assumptions that it rests on, sorted
	Control bool     // it uses control, directly or not
}

// String is the verdict in one line, without the name.
func (v Verdict) String() string {
	parts := []string{v.Status, "assumes nothing", "no control"}
	if v.Reason != "" {
		parts[0] += " (" + v.Reason + ")"
	}
	if len(v.Assumes) > 0 {
		parts[1] = "assumes `" + strings.Join(v.Assumes, "`, `") + "`"
	}
	if v.Control {
		parts[2] = "uses control"
	}
	return strings.Join(parts, "; ")
}

// Verdicts yields those of f's definitions in order, but for those under #fail.
// Together they can be quadratic in size. Without proved, it leaves those out.
func (f *File) Verdicts(proved bool) iter.Seq[Verdict] {
	return func(yield func(Verdict) bool) {
		for i := range f.entries {
			if !proved {
				if status, _ := f.Status(i); status == VerdictProved {
					continue
				}
			}
			if v, ok := f.Verdict(i); ok && !yield(v) {
				return
			}
		}
	}
}

// Verdict returns that of the i-th declaration, if it is a definition.
func (f *File) Verdict(i int) (Verdict, bool) {
	e := f.entries[i]
	if _, ok := e.Decl.Heading().(*syntax.Def); !ok || len(e.Declared) == 0 {
		return Verdict{}, false
	}
	v := Verdict{Name: e.Declared[0].Entity.Text, Span: place{f, i}.heading().Span, Control: f.bases()[i].control}
	v.Status, v.Reason = f.Status(i)
	for _, a := range f.Assumptions(i) {
		v.Assumes = append(v.Assumes, a.Text)
	}
	v.Assumes = slices.Compact(v.Assumes)
	return v, true
}

// Status returns the Status and the Reason of a verdict on the i-th declaration.
func (f *File) Status(i int) (status, reason string) {
	switch g, here := f.gaps().of(i), (place{f, i}); {
	case g.failed && (here.entry().flaws.failed || f.duplicates[i]):
		return VerdictFailed, "it has an error"
	case g.failed:
		return VerdictFailed, "it uses something that has an error"
	case g.unread.file != nil && f.untyped:
		return VerdictUnchecked, "the file is `#untyped`"
	case g.unread.file != nil:
		return VerdictUnchecked, g.whyUnchecked(here)
	case g.hole == here:
		return VerdictOpen, "it has a hole"
	case g.hole.file != nil:
		return VerdictOpen, fmt.Sprintf("it rests on a hole in %s", g.hole.name(f))
	}
	return VerdictProved, ""
}

// usesControl looks at a definition's own term.
func (a *Analysis) usesControl() bool {
	def, ok := a.Decl.Form().(*syntax.Def)
	if !ok || len(a.Decl.Errors)+len(a.Info.Errors)+len(a.Info.Unbound) > 0 {
		return false
	}
	if read, ok := a.Types.Phrase.(core.Term); ok {
		return core.UsesControl(read)
	}
	return core.UsesControl(scope.Desugarer{Info: a.Info}.Term(def.Body))
}
