package site

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/lvtau/lvtau/analysis/internal/exec"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// A note is what a declaration shows after its last line.
type note struct {
	after int // an offset
	html  string
}

// maxTraceSteps bounds a trace, which a page shows whole.
const maxTraceSteps = 500

// notes returns those of the declarations that end in a block, which has these words on its fence.
func (l *listing) notes(block source.Span, words []string) (notes []note) {
	if l.isExample() { // the prose around it says what it does
		return nil
	}
	asks := func(word string) bool { return slices.Contains(words, word) }
	served := map[string]bool{}
	first, end := l.file.DeclarationsIn(workspace.Span(block))
	for i := first; i < end; i++ {
		form := l.file.Syntax().Decls[i].Form()
		if form == nil {
			continue
		}
		at := l.file.Span(i, form.Span())
		if at.End <= block.Start || at.End > block.End {
			continue
		}
		shown := l.messages(at, form)
		if d, ok := l.directives[i]; ok {
			result, failed := l.result(d, asks)
			shown, served["fails"] = shown+result, served["fails"] || failed
			served["trace"], served["compare"] = served["trace"] || exec.CanTrace(d.Verb), served["compare"] || exec.CanCompare(d.Verb)
		}
		if asks("derive") && exec.Derivable(l.file, at.Start) && (!l.isHandout || !isBareHole(form)) {
			shown, served["derive"] = shown+l.derivation(at, asks), true
		}
		notes = append(notes, note{at.End, shown})
	}
	for _, need := range [][2]string{
		{"trace", "`#run` or `#eval`"}, {"compare", "`#run` or `#eval`"}, {"derive", "typed `def` or directive"}, {"fails", "directive that fails"},
	} {
		if asks(need[0]) && !served[need[0]] {
			l.report(workspace.Error, workspace.Span(block), "the block is marked `%s`, and has no %s", need[0], need[1])
		}
	}
	return notes
}

// messages shows the goals of a declaration's holes, or the error that its #fail asks for.
func (l *listing) messages(at workspace.Span, form syntax.Form) string {
	var out strings.Builder
	if _, fails := form.(*syntax.Fail); fails {
		for _, d := range l.file.Diagnostics() {
			if d.Severity == workspace.Information && workspace.Touch(d.Span, at) {
				fmt.Fprintf(&out, "<div class=\"note refusal\">%s</div>\n", message(d.Message))
			}
		}
		return out.String()
	}
	if isBareHole(form) { // its goal is the statement
		return ""
	}
	for _, s := range l.holes {
		if workspace.Touch(s.Span, at) {
			out.WriteString(goal(s))
		}
	}
	return out.String()
}

func isBareHole(form syntax.Form) bool {
	def, ok := form.(*syntax.Def)
	if ok {
		_, ok = def.Body.(*syntax.Hole)
	}
	return ok
}

func message(text string) string {
	first, rest, more := strings.Cut(text, "\n")
	if more {
		return quoted(first) + `<p class="laid-out">` + quoted(rest) + "</p>"
	}
	return quoted(first)
}

func (l *listing) limits() exec.Options {
	return exec.Options{MaxSteps: cmp.Or(l.MaxSteps, DefaultMaxSteps), MaxMemory: l.MaxMemory, Store: true}
}

// result carries out a directive, and reports a failure that its block does not ask for.
func (l *listing) result(d workspace.Directive, asks func(string) bool) (_ string, failed bool) {
	r := exec.Run(l.ctx, l.file, d, l.limits())
	status, _ := l.file.Status(l.file.Syntax().DeclAt(d.Span.Start))
	switch {
	case r.OK():
	case status == workspace.VerdictOpen && !asks("fails"):
		return "<div class=\"note pending\">This runs once the holes are filled.</div>\n", false
	case !asks("fails"):
		advice := map[string]string{exec.LimitSteps: "Raise the limit with --max-steps. ", exec.LimitMemory: "Raise the limit with --max-memory. "}[r.Limit]
		if r.Capped {
			advice = ""
		}
		if l.page.kind == literateFile {
			advice += "To show the failure on the page, mark the block `lvtau fails`."
		}
		l.report(workspace.Error, d.Span, "%s", strings.TrimSpace("the directive fails: "+cmp.Or(r.Message, r.Status)+"\n"+advice))
	}

	shown := outcome(r)
	if asks("compare") && exec.CanCompare(d.Verb) {
		shown = l.comparison(d)
	}
	if asks("trace") && exec.CanTrace(d.Verb) {
		shown = l.trace(d, asks("machine")) + shown
	}
	return shown, !r.OK()
}

func outcome(r exec.Result) string {
	class, text := "result", "<samp>"+formula(r.String())+"</samp>"
	if r.Status == exec.StatusRefuted {
		text = quoted(r.String()) + "<p>The opponent that wins, as a program for an <code>#untyped</code> file:</p><pre><code>" + highlight(r.Game.Refutation) + "</code></pre>"
	} else if r.Status != exec.StatusAnswer && r.Status != exec.StatusChecked {
		text = message(strings.TrimSuffix(r.Status+": "+r.Message, ": "))
	} else if r.Message != "" {
		text += " " + message(r.Message)
	}
	if r.Status == exec.StatusChecked {
		class += " type"
	}
	if !r.OK() {
		class = "refusal"
	} else if r.Passed != nil {
		text += ` <span class="passed">✓</span>`
	}
	if r.Status == exec.StatusAnswer && r.CoConstant != "" {
		text += fmt.Sprintf(" <small>%s Beta</small>", humanize.Comma(r.Beta))
	}
	if r.Store != "" {
		text += "<p>where <code>" + html.EscapeString(r.Store) + "</code></p>"
	}
	if r.Caveat != "" {
		text += "<p>" + quoted(r.Caveat) + "</p>"
	}
	return fmt.Sprintf("<div class=\"note %s\">%s</div>\n", class, text)
}

func (l *listing) comparison(d workspace.Directive) string {
	o := l.limits()
	o.MaxSteps = min(o.MaxSteps, exec.DefaultCompareSteps)
	var rows strings.Builder
	for _, r := range exec.Compare(l.ctx, l.file, d, o).Rows {
		beta, end := "", quoted(r.String())
		if r.Status == exec.StatusAnswer {
			beta, end = humanize.Comma(r.Beta), "<samp>"+html.EscapeString(r.String())+"</samp>"
		}
		fmt.Fprintf(&rows, "<tr><th>%s</th><td>%s</td><td>%s</td></tr>", r.Strategy, beta, end)
	}
	return `<div class="note comparison"><table><thead><tr><th>strategy</th><th>Beta</th><th>outcome</th></tr></thead><tbody>` +
		rows.String() + "</tbody></table></div>\n"
}

func (l *listing) trace(d workspace.Directive, machine bool) string {
	o, title := exec.TraceOptions{Options: l.limits(), View: exec.ViewSource}, "The run"
	if o.MaxSteps = maxTraceSteps; machine {
		o.View, title = exec.ViewMachine, "The steps of the machine"
	}
	var page strings.Builder
	t := exec.NewTraceWriter(l.file, &page, exec.FormatHTML)
	class := "trace finished" // the result that follows tells its end
	if t.Write(l.ctx, d, o).Status == exec.StatusLimit {
		class = "trace"
	}
	_ = t.Close() // a Builder takes everything
	return l.drawing(class, title, page.String())
}

// derivationWidth is how many characters of a derivation fit the column of a page.
const derivationWidth = 90

func (l *listing) derivation(at workspace.Span, asks func(string) bool) string {
	o := exec.DeriveOptions{Format: exec.FormatHTML, View: exec.ViewSource, Width: derivationWidth}
	if asks("machine") {
		o.View = exec.ViewMachine
	} else if asks("logic") {
		o.View = exec.ViewLogic
	}
	drawn, err := exec.Derive(l.file, at.Start, o)
	if err != nil {
		l.report(workspace.Error, at, "%v", err)
		return ""
	}
	return l.drawing("derivation", "The derivation", drawn.Content)
}

func (l *listing) drawing(class, title, page string) string {
	l.drawings++
	return fmt.Sprintf("<details class=\"note %s\" open><summary>%s</summary><div class=\"drawing\">%s</div></details>\n",
		class, title, render.Embed(page, fmt.Sprintf("drawing:%d:", l.drawings)))
}
