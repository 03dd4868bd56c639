package workspace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
)

// A Severity says how much a diagnostic matters.
type Severity int

// The severities.
const (
	Error       Severity = iota + 1
	Warning              // the program still runs
	Information          // an error that #fail asked for
)

func (s Severity) String() string { return [...]string{"", "error", "warning", "information"}[s] }

// A Diagnostic is something wrong in a file. Its message is plain text that
// quotes source between backticks; the first line stands alone.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     string // see docs/errors.md
	Message  string
	Related  []Related
	Fix      *Fix // a likely cure, if there is one
}

// A Related is another place that explains a diagnostic.
type Related struct {
	Location Location
	Message  string
}

// A Fix is a change to one file.
type Fix struct {
	Title string
	Edits []Edit
}

// An Edit replaces a span by a text.
type Edit struct {
	Span Span
	Text string
}

// Diagnostics returns what is wrong in f, in order of position.
func (f *File) Diagnostics() []Diagnostic { return slices.Clone(f.diagnostics()) }

// A diagnoser completes the entries of a file with what depends on the whole of it.
type diagnoser struct {
	*Environment
	first    int  // the first declaration
	doubtful bool // an import has a gap, or a declaration above was not read by the kernel
	open     map[int][]openName
	guesses  guesser
}

func (f *File) diagnose() (all []Diagnostic) {
	if w := f.content.warning; w != nil {
		all = append(all, f.publish(0, check.Error{Diagnostic: *w}))
	}
	d := diagnoser{Environment: f.Environment(0), first: FirstForm(f.syntax), doubtful: f.importsGaps(), open: f.openNames()}
	for i, e := range f.entries {
		if e.plain && !d.doubtful && !f.duplicates[i] {
			continue
		}
		d.MoveTo(i)
		if found := d.declaration(); len(found) > 0 {
			slices.SortStableFunc(found, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
			all = append(all, found...)
		}
		if len(all) > maxDiagnostics && i+1 < len(f.entries) {
			return append(all, d.tooMany(i+1))
		}
	}
	return f.withMarkdown(all)
}

// maxDiagnostics keeps those of a file from taking more memory than the file does.
const maxDiagnostics = 100_000

func (d *diagnoser) tooMany(next int) Diagnostic {
	d.MoveTo(next)
	return d.errorf(source.Span{}, source.Limit, "there are over %s diagnostics, so those from here on are not listed", humanize.Comma(maxDiagnostics))
}

func (d *diagnoser) declaration() (found []Diagnostic) {
	f, e := d.File, d.File.entries[d.Decl]
	for _, p := range e.Problems {
		found = append(found, f.publish(d.Decl, p))
	}
	if d.doubtful = d.doubtful || e.flaws.unread; d.doubtful {
		found = append(found, d.unchecked()...)
	}
	form, fails := scope.Inner(e.Decl.Heading())
	if len(e.Decl.Errors) == 0 {
		if len(e.Unbound) > 0 {
			found = append(found, d.unbound(e.Unbound, fails > 0)...)
		}
		if f.duplicates[d.Decl] {
			found = append(found, d.repeated(e)...)
		}
		switch form := form.(type) {
		case *syntax.Import:
			m := f.imports[len(d.imports)]
			found = slices.Concat(found, d.importing(m), d.importsHoles(m))
		case *syntax.Untyped:
			if d.Decl != d.first || fails > 0 {
				found = append(found, d.errorf(form.Span(), source.Syntax, "`#untyped` must come before every declaration of its file"))
			}
		case *syntax.Abbreviation, *syntax.Assume, *syntax.Atoms, *syntax.Constants, *syntax.Def, *syntax.Directive,
			*syntax.Equations, *syntax.Fail, *syntax.Lone, *syntax.Symbols:
		}
	}
	if form == nil { // the error is the innermost #fail's own
		fails--
	}
	for range fails {
		found = d.expectFailure(e.Decl.Span(), found)
	}
	return found
}

// expectFailure applies a #fail to the diagnostics of its declaration.
func (d *diagnoser) expectFailure(at source.Span, found []Diagnostic) []Diagnostic {
	failed := false
	for i := range found {
		if found[i].Severity == Error && found[i].Code != string(source.Internal) {
			failed, found[i].Severity, found[i].Fix = true, Information, nil
		}
	}
	if at.End = at.Start + len("#fail"); !failed {
		found = append(found, d.errorf(at, source.Expectation, "`#fail` expects an error, but the declaration has none"))
	}
	return found
}

func (d *diagnoser) repeated(e *Entry) (found []Diagnostic) {
	own := map[scope.Key]Global{}
	for _, name := range e.Declared {
		key := name.Entity.Key()
		first, ok := d.File.Declared(key)
		if !ok || first.Decl >= d.Decl {
			first, ok = own[key]
		}
		if ok && key.Text != "_" {
			err := d.errorf(name.Name.Span(), source.Duplicate, "`%s` is already declared in this file", key.Text)
			err.Related = []Related{{d.File.NameLocation(first), "first declared here"}}
			found = append(found, err)
		} else {
			own[key] = Global{d.Decl, name}
		}
	}
	return found
}

// maxLinked is how many errors of an imported file its import links to.
const maxLinked = 5

func (d *diagnoser) importing(m imported) []Diagnostic {
	if m.file == nil {
		return []Diagnostic{d.errorf(m.form.PathSpan, source.Import, "%s", m.problem)}
	}
	errors := slices.DeleteFunc(m.file.Diagnostics(), func(d Diagnostic) bool { return d.Severity != Error })
	if len(errors) == 0 {
		return nil
	}
	// Of a chain of imports, name the place where the trouble starts.
	cause := Related{Location{m.file, errors[0].Span}, FirstLine(errors[0].Message)}
	if first := errors[0]; first.Code == string(source.Import) && len(first.Related) > 0 && m.file.isImportAt(first.Span) {
		cause = first.Related[0]
	}
	count := "an error"
	if len(errors) > 1 {
		count = fmt.Sprintf("%d errors", len(errors))
	}
	line, column := cause.Location.File.Position(cause.Location.Span.Start)
	err := d.errorf(m.form.PathSpan, source.Import, "`%s` has %s: %s\nIt is at `%s:%d:%d`.",
		m.form.Path, count, cause.Message, d.File.nameOf(cause.Location.File), line, column)
	err.Related = []Related{cause}
	for _, e := range errors[1:min(len(errors), maxLinked)] {
		err.Related = append(err.Related, Related{Location{m.file, e.Span}, FirstLine(e.Message)})
	}
	return []Diagnostic{err}
}

func (f *File) isImportAt(s Span) bool {
	_, ok := f.syntax.Decls[f.syntax.DeclAt(s.Start)].Heading().(*syntax.Import)
	return ok
}

func (d *diagnoser) errorf(at source.Span, code source.Code, format string, args ...any) Diagnostic {
	return Diagnostic{Span: d.File.Span(d.Decl, at), Severity: Error, Code: string(code), Message: fmt.Sprintf(format, args...)}
}

// publish places a diagnostic of the i-th declaration in the file.
func (f *File) publish(i int, e check.Error) Diagnostic {
	d := Diagnostic{Span: f.Span(i, e.Span), Severity: Error, Code: string(e.Code), Message: e.Message}
	if e.Code.IsWarning() {
		d.Severity = Warning
	}
	for _, note := range e.Related {
		d.Related = append(d.Related, Related{Location{f, f.Span(i, note.Span)}, note.Message})
	}
	if e.Cause != nil {
		if cause, ok := f.Find(e.Cause); ok {
			message := fmt.Sprintf("`%s` is declared here", e.Cause.Text)
			if e.Cause.Type != nil {
				message += fmt.Sprintf(", with type `%s`", f.TypePrinter(i).Print(e.Cause.Type))
			}
			d.Related = append(d.Related, Related{cause.File.NameLocation(cause.Global), message})
		}
	}
	if e.Fix != nil {
		d.Fix = &Fix{e.Fix.Title, []Edit{{f.Span(i, e.Fix.Span), e.Fix.Text}}}
	}
	return d
}

// FirstLine is the part of a message that stands alone.
func FirstLine(message string) string {
	line, _, _ := strings.Cut(message, "\n")
	return line
}
