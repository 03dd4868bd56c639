package main

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
)

func init() { register(replCommand) }

func replCommand(c *console) *cobra.Command {
	r := &repl{console: c, session: analysis.NewSession(c.workspace), options: analysis.Options{Store: true}}
	command := &cobra.Command{
		Use:   "repl [FILE…]",
		Short: "Enter declarations and terms one at a time",
		Long: `Repl reads declarations, directives and bare terms, after loading each FILE.
Type :help for its commands. Its input may also come from a pipe.`,
		Example: "  lvtau repl example.lvt",
		Run:     func(command *cobra.Command, args []string) { r.loop(command.Context(), withPatterns(args)) },
	}
	takesPaths(command)
	command.Args = cobra.ArbitraryArgs
	limitFlags(command, &r.options, analysis.DefaultMaxSteps)
	return command
}

type repl struct {
	*console
	session *analysis.Session
	options analysis.Options
	done    bool
}

func (r *repl) loop(ctx context.Context, files []string) {
	in := r.input()
	defer in.close()
	for _, path := range files {
		r.load(ctx, path)
	}
	for !r.done && ctx.Err() == nil {
		r.flush()
		text, err := in.entry()
		if err != nil {
			r.ended(err)
			return
		}
		if name, argument, ok := splitCommand(text); ok {
			r.command(ctx, name, argument)
		} else {
			r.enter(ctx, text, r.run)
		}
		r.status = exitOK // an entry that fails does not fail the session
	}
}

// A directiveFunc carries out the directive of an entry.
type directiveFunc func(ctx context.Context, e analysis.Entry, d analysis.Directive)

func (r *repl) enter(ctx context.Context, text string, carryOut directiveFunc) {
	r.show(ctx, r.session.Enter(ctx, text), carryOut)
}

func (r *repl) show(ctx context.Context, entries iter.Seq[analysis.Entry], carryOut directiveFunc) {
	wasUntyped := r.session.Untyped()
	for e := range entries {
		switch {
		case e.Err != nil:
			r.refuse("%v", e.Err)
		case e.Loaded:
			r.problems(e.File)
			fmt.Fprintln(r.out, r.out.paint(faint, "loaded "+nameOf(e.File)))
		default:
			r.typed(ctx, e, carryOut)
		}
	}
	if !wasUntyped && r.session.Untyped() {
		fmt.Fprintln(r.out, r.out.paint(faint, "from here on, types are not checked"))
	}
}

func (r *repl) typed(ctx context.Context, e analysis.Entry, carryOut directiveFunc) {
	failed := false
	for _, d := range e.File.Diagnostics() {
		if e.Bare && d.Code == "unchecked" { // it is on a keyword that no one typed, and the result says the same
			continue
		}
		r.err.remark(e.File.Text(), d)
		failed = failed || d.Severity == analysis.Error
	}
	for _, def := range e.Defs {
		fmt.Fprintln(r.out, visible(def.String()))
	}
	for _, d := range e.File.Directives() {
		if e.File.Runnable(d) {
			carryOut(ctx, e, d)
		} else if !failed {
			r.refuse("this uses a declaration that has an error; mend its file and :reload")
		}
	}
}

func (r *repl) run(ctx context.Context, e analysis.Entry, d analysis.Directive) {
	var result analysis.Result
	r.watch(ctx, "running:", func(ctx context.Context, progress func(int64)) {
		o := r.options
		o.Progress = progress
		result = e.File.Run(ctx, d, o)
	})
	switch {
	case e.Bare && result.Status == analysis.StatusEscapes: // it has no normal form, but it has an answer
		r.enter(ctx, "#run"+strings.TrimPrefix(e.File.Text()[d.Span.Start:d.Span.End], d.Verb.String()), r.run)
	case e.Type != "" && result.Status == analysis.StatusAnswer && result.Passed == nil:
		fmt.Fprintln(r.out, visible(result.String()), r.out.paint(faint, ": "+e.Type))
		r.out.details(result)
	default:
		r.out.outcome(result)
	}
}

func (r *repl) refuse(format string, args ...any) {
	fmt.Fprintln(r.err, r.err.paint(red, "error:"), visible(fmt.Sprintf(format, args...)))
}
