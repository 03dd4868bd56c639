package main

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/lvtau/lvtau/analysis"
)

// A colonCommand is one of the REPL's own. A prefix of its name will do.
type colonCommand struct {
	name, argument, help string
	do                   func(r *repl, ctx context.Context, argument string)
}

// colonCommands is a function since :help refers to it.
func colonCommands() []colonCommand {
	return []colonCommand{
		{"type", "TERM", "show its type", (*repl).showType},
		{"trace", "TERM", "show each step of its run; also takes a closure", (*repl).showTrace},
		{"prove", "FORMULA", "find a proof term, or a falsifying valuation", (*repl).showProof},
		{"load", "FILE", "bring a file's names into scope, without running its directives", (*repl).load},
		{"reload", "", "read the loaded files again, keeping what was typed", (*repl).reload},
		{"help", "", "show this", (*repl).help},
		{"quit", "", "leave; so does Ctrl-D", func(r *repl, _ context.Context, _ string) { r.done = true }},
	}
}

var commandPattern = regexp.MustCompile(`^\s*:([a-z]+|\?)(\s|$)`)

func splitCommand(text string) (name, argument string, ok bool) {
	match := commandPattern.FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	return strings.Replace(match[1], "?", "help", 1), strings.TrimSpace(text[len(match[0]):]), true
}

func findCommand(name string) (colonCommand, bool) {
	for _, c := range colonCommands() {
		if strings.HasPrefix(c.name, name) {
			return c, true
		}
	}
	return colonCommand{}, false
}

func (r *repl) command(ctx context.Context, name, argument string) {
	switch c, ok := findCommand(name); {
	case !ok:
		r.refuse("there is no command :%s; :help lists them", name)
	case (c.argument == "") != (argument == ""):
		r.refuse("write %s", strings.TrimSpace(":"+c.name+" "+c.argument))
	default:
		c.do(r, ctx, argument)
	}
}

func (r *repl) showType(ctx context.Context, term string) { r.enter(ctx, "#check\n"+term, r.run) }

func (r *repl) showTrace(ctx context.Context, term string) {
	r.enter(ctx, "#run\n"+term, func(ctx context.Context, e analysis.Entry, d analysis.Directive) {
		o := analysis.TraceOptions{Options: r.options}
		o.MaxSteps = min(o.MaxSteps, analysis.DefaultTraceSteps)
		r.trace(ctx, e.File, []analysis.Directive{d}, analysis.FormatText, o)
	})
}

func (r *repl) showProof(ctx context.Context, formula string) {
	r.prove(ctx, formula, analysis.DefaultProofSteps)
}

func (r *repl) load(ctx context.Context, path string) {
	if len(path) > 2 && path[0] == '"' && path[len(path)-1] == '"' {
		path = path[1 : len(path)-1]
	}
	r.show(ctx, r.session.Load(ctx, path), nil)
}

func (r *repl) reload(ctx context.Context, _ string) { r.show(ctx, r.session.Reload(ctx), nil) }

func (r *repl) help(context.Context, string) {
	fmt.Fprint(r.out, `Enter a declaration or a directive, as in a file; a later name hides an earlier one.
A bare term is normalized, and a bare command or closure is run.

`)
	for _, c := range colonCommands() {
		fmt.Fprintf(r.out, "  %-16s %s\n", ":"+c.name+" "+c.argument, c.help)
	}
	fmt.Fprintf(r.out, "  %-16s %s\n", ":{ … :}", "take the lines in between as one entry")
	fmt.Fprint(r.out, `
An unfinished entry goes on in the next line; an empty line ends it.
Tab completes a name, or turns \lambda, \mut, \to, … into a symbol.
Ctrl-C ends a run or drops the entry, and keeps the definitions.
`)
}
