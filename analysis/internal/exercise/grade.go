package exercise

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// The values of Grade.Status, besides the verdicts open, unchecked and failed.
const (
	Passed  = "passed"
	Missing = "missing" // the answer does not define the name
	Changed = "changed" // it states something else
	Assumes = "assumes" // it rests on an assumption that the exercise does not have
	Control = "control" // it uses control, which the exercise forbids
	Copied  = "copied"  // it imports an answer to the sheet
)

// A Grade says whether an answer solves one exercise.
type Grade struct {
	Exercise     string
	Status       string
	Reason       string // explains any status but Passed
	Line, Column int    // of the answer's definition, or 0 if it has none
}

// Grade judges answer on each exercise of s, which must have no error.
func (s *Sheet) Grade(answer *workspace.File) (grades []Grade) {
	for _, e := range s.Exercises {
		g := Grade{Exercise: e.Name, Status: Missing, Reason: "the answer has no `def " + e.Name + "`"}
		if found, ok := answer.Declared(scope.Key{Space: scope.Phrases, Text: e.Name}); ok {
			g.Line, g.Column = answer.Position(answer.NameLocation(found).Span.Start)
			g.Status, g.Reason = s.judge(e, answer, found)
		} else if answer.TooLarge() {
			g.Status, g.Reason = workspace.VerdictFailed, firstError(answer, workspace.Span{End: len(answer.Text())}, "")
		}
		grades = append(grades, g)
	}
	return grades
}

func (s *Sheet) judge(e Exercise, answer *workspace.File, found workspace.Global) (status, reason string) {
	v, isDef := answer.Verdict(found.Decl)
	switch {
	case !isDef:
		return Assumes, "it is assumed, and not proved"
	case isRepeated(answer, found):
		return workspace.VerdictFailed, "it is declared twice"
	case v.Status == workspace.VerdictFailed:
		return v.Status, firstError(answer, answer.Extent(found.Decl, found.Decl+1), v.Reason)
	case v.Status == workspace.VerdictUnchecked && !answer.Untyped():
		return v.Status, firstError(answer, workspace.Span{End: len(answer.Text())}, v.Reason)
	case v.Status != workspace.VerdictProved:
		return v.Status, v.Reason
	}

	statement := s.File.Entries()[e.Decl].Declared[0].Entity.Type
	r, why := newRenaming().extend(statement, found.Entity.Type)
	if r == nil && why != "" {
		return Changed, "in its statement, " + why
	} else if r == nil {
		return Changed, fmt.Sprintf("it proves `%s`, and the sheet asks for `%s`",
			answer.TypePrinter(found.Decl).Print(found.Entity.Type), s.File.TypePrinter(e.Decl).Print(statement))
	}
	if name, from := s.importedAnswer(answer, found.Decl); from != nil {
		return Copied, fmt.Sprintf("it takes `%s` from `%s`", name, from.Path())
	}
	for _, used := range answer.Assumptions(found.Decl) {
		if r, why = s.allow(e, used, r); r == nil {
			return Assumes, fmt.Sprintf("it assumes `%s`, %s", used.Text, why)
		}
	}
	if e.NoControl && v.Control {
		return Control, "it uses control, which this exercise forbids"
	}
	return Passed, ""
}

// allow extends r so that an assumption of the answer is one that stands above e in the sheet.
func (s *Sheet) allow(e Exercise, used *scope.Entity, r *renaming) (next *renaming, why string) {
	why = "which the sheet does not give for this exercise"
	s.File.Environment(e.Decl).Visible(func(given *scope.Entity) bool {
		if given.Text == used.Text && given.Kind == used.Kind && given.Assumed == used.Assumed {
			var detail string
			if next, detail = r.extend(given.Type, used.Type); detail == "" {
				why = "with another type than in the sheet"
			} else {
				why = "and in its type " + detail
			}
		}
		return next == nil
	})
	return next, why
}

func isRepeated(f *workspace.File, first workspace.Global) bool {
	return slices.ContainsFunc(f.Entries()[first.Decl+1:], func(e *workspace.Entry) bool {
		_, fails := e.Decl.Heading().(*syntax.Fail)
		return !fails && slices.ContainsFunc(e.Declared, func(d scope.Declaration) bool { return d.Entity.Key() == first.Entity.Key() })
	})
}

// firstError adds to a reason the first error in a part of f, or else in an
// import, which hides the errors that follow from it.
func firstError(f *workspace.File, part workspace.Span, reason string) string {
	errors := slices.DeleteFunc(slices.Clone(f.Diagnostics()), func(d workspace.Diagnostic) bool { return d.Severity != workspace.Error })
	i := slices.IndexFunc(errors, func(d workspace.Diagnostic) bool { return workspace.Touch(d.Span, part) })
	if i < 0 {
		i = slices.IndexFunc(errors, func(d workspace.Diagnostic) bool { return d.Code == string(source.Import) })
	}
	if i < 0 {
		return reason
	}
	return strings.TrimPrefix(reason+": "+workspace.FirstLine(errors[i].Message), ": ")
}

// importedAnswer finds, among all that a definition uses, one that has the name
// of an exercise and comes from another file, such as the sheet with its
// solutions. The library, and the files that the sheet imports, are allowed.
func (s *Sheet) importedAnswer(answer *workspace.File, decl int) (name string, from *workspace.File) {
	for _, p := range answer.Dependencies(decl) {
		if p.File == answer || p.File.Module() != "" {
			continue
		}
		v, isDef := p.File.Verdict(p.Decl)
		if isDef && slices.ContainsFunc(s.Exercises, func(e Exercise) bool { return e.Name == v.Name }) && !s.imports(p.File) {
			return v.Name, p.File
		}
	}
	return "", nil
}

// imports reports whether the sheet imports f or a copy of it, directly or not.
func (s *Sheet) imports(f *workspace.File) bool {
	return slices.ContainsFunc(s.File.Imported(), func(g *workspace.File) bool { return g.Text() == f.Text() })
}
