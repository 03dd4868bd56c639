// Package teaching publishes programs as web pages, and grades the answers to
// their exercises. It stands apart from package analysis so that a language
// server need not carry it.
package teaching

import (
	"context"
	"slices"

	"github.com/lvtau/lvtau/analysis"
	"github.com/lvtau/lvtau/analysis/internal/exercise"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A Sheet is a literate file with exercises.
type Sheet struct{ sheet *exercise.Sheet }

// A Grade gives an answer's Status on one Exercise, with a Reason unless it has
// passed, and the Line and the Column of its definition if it has one.
type Grade = exercise.Grade

// Passed is the Status of a right answer. The others are in docs/literate.md.
const Passed = exercise.Passed

// ReadSheet finds the exercises of f. It returns f's errors instead, if it has any.
func ReadSheet(f *analysis.File) (*Sheet, []analysis.Diagnostic) {
	sheet := exercise.Read((*workspace.File)(f))
	errors := slices.DeleteFunc(f.Diagnostics(), func(d analysis.Diagnostic) bool { return d.Severity != analysis.Error })
	for _, d := range sheet.Errors {
		errors = append(errors, public(d))
	}
	if len(errors) > 0 {
		return nil, errors
	}
	return &Sheet{sheet}, nil
}

// Exercises lists their names, in order.
func (s *Sheet) Exercises() (names []string) {
	for _, e := range s.sheet.Exercises {
		names = append(names, e.Name)
	}
	return names
}

// Grade judges the file at path, or else data if that is not nil, on each exercise.
// It also returns the paths of the files that the answer imports, directly or not.
// It runs nothing, and fails only if the file cannot be read or ctx is cancelled.
func (s *Sheet) Grade(ctx context.Context, path string, data []byte) (grades []Grade, imports []string, err error) {
	answer, err := s.sheet.Open(ctx, path, data)
	if err != nil {
		return nil, nil, err
	}
	for _, f := range answer.Imported() {
		if f.Module() == "" {
			imports = append(imports, f.Path())
		}
	}
	return s.sheet.Grade(answer), imports, nil
}

func public(d workspace.Diagnostic) analysis.Diagnostic {
	out := analysis.Diagnostic{Span: analysis.Span(d.Span), Severity: analysis.Severity(d.Severity), Code: d.Code, Message: d.Message}
	if d.Fix != nil {
		out.Fix = &analysis.Fix{Title: d.Fix.Title}
		for _, e := range d.Fix.Edits {
			out.Fix.Edits = append(out.Fix.Edits, analysis.Edit{Span: analysis.Span(e.Span), Text: e.Text})
		}
	}
	for _, r := range d.Related {
		at := analysis.Location{File: (*analysis.File)(r.Location.File), Span: analysis.Span(r.Location.Span)}
		out.Related = append(out.Related, analysis.Related{Location: at, Message: r.Message})
	}
	return out
}
