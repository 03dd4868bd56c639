package main

import "github.com/lvtau/lvtau/analysis"

// The objects of --json. Lines and columns count from 1, columns in code points.
type (
	jsonDiagnostic struct {
		Kind string `json:"kind"`
		jsonPlace
		Severity string        `json:"severity"`
		Code     string        `json:"code"`
		Message  string        `json:"message"`
		Related  []jsonRelated `json:"related,omitempty"`
		Fix      *jsonFix      `json:"fix,omitempty"`
	}
	jsonPlace struct {
		File      string `json:"file"`
		Line      int    `json:"line"`
		Column    int    `json:"column"`
		EndLine   int    `json:"endLine"`
		EndColumn int    `json:"endColumn"`
	}
	jsonRelated struct {
		jsonPlace
		Message string `json:"message"`
	}
	jsonFix struct {
		Title string     `json:"title"`
		Edits []jsonEdit `json:"edits"`
	}
	jsonEdit struct {
		jsonPlace
		Text string `json:"text"`
	}

	jsonResult struct {
		Kind       string     `json:"kind"`
		File       string     `json:"file"`
		Line       int        `json:"line"`
		Status     string     `json:"status"`
		Value      string     `json:"value,omitempty"`
		CoConstant string     `json:"coconstant,omitempty"`
		Beta       int64      `json:"beta"`
		Passed     *bool      `json:"passed,omitempty"`
		Steps      int64      `json:"steps"`
		Directive  string     `json:"directive"`
		Store      string     `json:"store,omitempty"`
		Type       string     `json:"type,omitempty"`
		Limit      string     `json:"limit,omitempty"`
		Message    string     `json:"message,omitempty"`
		Verdict    string     `json:"verdict,omitempty"`
		Caveat     string     `json:"caveat,omitempty"`
		At         *jsonPlace `json:"at,omitempty"`
		*jsonGame
	}
	jsonGame struct {
		Opponents  int    `json:"opponents"`
		Limited    int    `json:"limited"`
		Refutation string `json:"refutation,omitempty"`
	}

	jsonStep struct {
		Kind    string `json:"kind"`
		Line    int    `json:"line"`
		Step    int64  `json:"step"`
		Rule    string `json:"rule"`
		Closure string `json:"closure"`
	}
	jsonEvent struct {
		Kind        string        `json:"kind"`
		Line        int           `json:"line"`
		Step        int64         `json:"step"`
		Event       string        `json:"event"`
		First       int64         `json:"first"`
		Last        int64         `json:"last"`
		Account     string        `json:"account"`
		Parting     string        `json:"parting,omitempty"`
		Term        string        `json:"term"`
		Bindings    []jsonBinding `json:"bindings,omitempty"`
		Definitions []jsonBinding `json:"definitions,omitempty"`
	}
	jsonBinding struct {
		Name string `json:"name"`
		Term string `json:"term"`
	}
)

func stepObject(line int, s analysis.Step) any {
	ev := s.Event
	if ev == nil {
		return jsonStep{"step", line, s.N, s.Rule, s.Closure}
	}
	bindings := func(all []analysis.NamedTerm) (objects []jsonBinding) {
		for _, b := range all {
			objects = append(objects, jsonBinding(b))
		}
		return objects
	}
	return jsonEvent{"step", line, s.N, ev.Kind, ev.First, ev.Last, ev.Account, ev.Parting, ev.Term, bindings(ev.Bindings), bindings(ev.Definitions)}
}

func placeObject(f *analysis.File, span analysis.Span) jsonPlace {
	p := jsonPlace{File: nameOf(f)}
	p.Line, p.Column = f.Position(span.Start)
	p.EndLine, p.EndColumn = f.Position(span.End)
	return p
}

func diagnosticObject(f *analysis.File, d analysis.Diagnostic) jsonDiagnostic {
	object := jsonDiagnostic{Kind: "diagnostic", jsonPlace: placeObject(f, d.Span), Severity: d.Severity.String(), Code: d.Code, Message: d.Message}
	for _, r := range d.Related {
		object.Related = append(object.Related, jsonRelated{placeObject(r.Location.File, r.Location.Span), r.Message})
	}
	if d.Fix != nil {
		object.Fix = &jsonFix{Title: d.Fix.Title}
		for _, edit := range d.Fix.Edits {
			object.Fix.Edits = append(object.Fix.Edits, jsonEdit{placeObject(f, edit.Span), edit.Text})
		}
	}
	return object
}

func resultObject(f *analysis.File, d analysis.Directive, r analysis.Result) jsonResult {
	object := jsonResult{
		Kind: "result", File: nameOf(f), Line: d.Line, Directive: d.Verb.String(),
		Status: r.Status, Value: r.Value, CoConstant: r.CoConstant, Store: r.Store, Type: r.Type,
		Beta: r.Beta, Steps: r.Steps, Passed: r.Passed, Limit: r.Limit, Message: explanation(r), jsonGame: (*jsonGame)(r.Game),
		Verdict: r.Verdict, Caveat: r.Caveat,
	}
	if r.At != nil {
		object.At = new(placeObject(r.At.File, r.At.Span))
	}
	return object
}
