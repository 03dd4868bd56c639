package exec

import (
	"cmp"
	"fmt"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/eval"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// quoteWidth is about how many characters of a phrase a message quotes.
const quoteWidth = 80

const raiseCap = "The system gives this process no more: raise its cap, such as `ulimit -v`."

// explain reports a run that has ended without an answer.
func explain(p *workspace.Program, end eval.Outcome, o Options) Result {
	r := Result{Status: StatusLimit, Beta: end.Beta, Steps: end.Steps}
	after := fmt.Sprintf("after %s (%s Beta)", english.Plural(int(end.Steps), "step", ""), humanize.Comma(end.Beta))
	switch end.Status {
	case eval.Stuck:
		r.Status, r.Message = StatusStuck, whyStuck(end.Last.Command)
		if at, ok := p.Location(stuckSite(end.Last.Command)); ok {
			r.At = &at
		}
	case eval.Escapes:
		r.Status, r.Message = StatusEscapes, whyEscapes(end.Last.Command)
	case eval.Refused:
		r.Status, r.Message = StatusRefused, whyRefused(o.Strategy, end.Refusal)
	case eval.OutOfSteps:
		r.Limit, r.Message = LimitSteps, "no answer "+after
	case eval.OutOfMemory:
		r.Limit, r.Message = LimitMemory, fmt.Sprintf("out of memory (%s) %s", byteCount(cmp.Or(o.MaxMemory, DefaultMaxMemory)), after)
		if end.Capped {
			r.Capped, r.Message = true, "out of memory "+after+"\n"+raiseCap
		}
	case eval.Interrupted:
		r.Limit, r.Message = LimitInterrupt, "interrupted "+after
	}
	return r
}

// whyStuck explains a command to which no rule applies, and that is no answer.
func whyStuck(c *core.Command) string {
	term := core.Short(c.Term, quoteWidth)
	if _, ok := c.Term.(*core.TermHole); ok {
		return fmt.Sprintf("the run needs the value of the hole `%s`\nPut a term in its place to go on.", term)
	}
	if x, ok := c.Term.(*core.Var); ok {
		return fmt.Sprintf("the run needs the value of `%s`, which is only assumed\nGive it a `def` in place of its `#assume` to go on.", x.X.Text)
	}
	if e, ok := c.Context.(*core.Stack); ok {
		return fmt.Sprintf("the constant `%s` is applied to `%s`\nOnly a `λ` takes an argument, so no rule applies. A well-typed program never gets here.",
			term, core.Short(e.Arg, quoteWidth))
	}
	return fmt.Sprintf("`%s` is returned to the hole `%s`\nPut a context in its place to go on.", term, core.Print(c.Context))
}

func stuckSite(c *core.Command) core.Site {
	if _, ok := c.Term.(*core.Var); ok {
		return core.Site{}
	}
	if hole, ok := c.Term.(*core.TermHole); ok {
		return hole.Site
	}
	if hole, ok := c.Context.(*core.ContextHole); ok {
		return hole.Site
	}
	return c.Site
}

func whyEscapes(c *core.Command) string {
	target := "a continuation that was captured outside it"
	if kappa := core.NameOf(c.Context); kappa != nil {
		target = "`" + kappa.Text + "`"
	}
	return fmt.Sprintf("a part of the term jumps to %s\n"+
		"The body of a `λ` and each argument of a free variable are read back on their own, and must return a value.\n"+
		"This one does not, so no λ-term is the normal form.\n"+
		"If the term is data, such as a number or a list, `#eval` reads it with its jumps. Otherwise apply it to arguments, and `#run` it.", target)
}

func whyRefused(s Strategy, p core.Phrase) string {
	if _, ok := p.(*core.Update); ok {
		return fmt.Sprintf("the strategy `%s` has no context `μ̃[x]`\n`%s` makes sense only by need.", s, core.Short(p, quoteWidth))
	}
	return fmt.Sprintf("the strategy `%s` has no binding `[α := E]`\nIt evaluates the store first, and `%s` holds no term.", s, core.Short(p, quoteWidth))
}

// clip shortens printed text to quoteWidth characters.
func clip(text string) string {
	n := 0
	for i := range text {
		if n++; n > quoteWidth {
			return text[:i] + "…"
		}
	}
	return text
}

// byteCount writes n in the largest unit that divides it.
func byteCount(n int64) string {
	unit := "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if n%1024 == 0 {
			n, unit = n/1024, larger
		}
	}
	return humanize.Comma(n) + " " + unit
}
