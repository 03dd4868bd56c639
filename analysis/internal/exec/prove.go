package exec

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/lvtau/lvtau/analysis/internal/check"
	"github.com/lvtau/lvtau/analysis/internal/prove"
	"github.com/lvtau/lvtau/analysis/internal/scope"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/types"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// StatusProved is the Status of a Proof that has a term.
const StatusProved = "proved"

// DefaultProofSteps bounds a proof search to a few seconds.
const DefaultProofSteps = 200_000_000

// maxProofLength is the longest term, in bytes, that is worth checking.
const maxProofLength = 1 << 20

// A Proof is the outcome of a proof search.
type Proof struct {
	// Status is StatusProved, StatusRefuted or StatusLimit. For a hole it may
	// also be StatusRefused: there is a proof, but it cannot stand there.
	Status  string
	Term    string         // accepted by the checker and the kernel
	Control bool           // Term uses control; then no proof does without
	Edit    workspace.Edit // puts Term in the place of the hole

	Valuation []TruthValue // falsifies a refuted formula
	Message   string       // explains any status but StatusProved
	Limit     string       // LimitSteps or LimitInterrupt
}

// A TruthValue is that of one atom.
type TruthValue struct {
	Atom string
	True bool
}

// Prove decides a propositional formula under leading ∀s, whose free names are
// atoms, in at most maxSteps steps. An error is a *FormulaError.
func Prove(ctx context.Context, formula string, maxSteps int64) (Proof, error) {
	l, err := parseFormula(formula)
	if err != nil {
		return Proof{}, err
	}
	if err := l.requirePropositional(); err != nil {
		return Proof{}, err
	}
	lookup := l.freeNames()
	goal, err := l.elaborate(lookup)
	if err != nil {
		return Proof{}, err
	}
	p := decide(ctx, maxSteps, func(term string) error {
		return verify("def p : "+formula+"\n= "+term, lookup)
	}, prove.Sequent{Goal: goal})
	for _, v := range p.Valuation {
		if ours, ok := truthWords[strings.ToLower(v.Atom)]; ok && lookup(scope.Key{Space: scope.Formulas, Text: v.Atom}) != nil {
			p.Message += fmt.Sprintf(" (`%s` is taken for an atom, like any free name: write %s)", v.Atom, ours)
		}
	}
	return p, nil
}

// truthWords are what other systems call truth and falsity, with our spellings.
var truthWords = func() map[string]string {
	const truth, falsity = "`¬⊥` for truth", "`⊥` for falsity"
	return map[string]string{"true": truth, "top": truth, "false": falsity, "bot": falsity, "bottom": falsity}
}()

// decide proves the first of the sequents that it can, by a term that passes
// verify. Failing that, it refutes the first.
func decide(ctx context.Context, maxSteps int64, verify func(term string) error, sequents ...prove.Sequent) Proof {
	prover := prove.New(ctx, maxSteps)
	var refusal *Proof
	accept := func(p prove.Proof) bool {
		if len(p.Text) > maxProofLength {
			refusal = &Proof{Status: StatusLimit, Message: fmt.Sprintf("there is a proof, but the one found is longer than %d MiB", maxProofLength>>20)}
			return false
		}
		err := verify(p.Text)
		if err != nil && refusal == nil {
			refusal = &Proof{Status: StatusRefused, Message: fmt.Sprintf("the proof `%s` is not accepted: %v", scope.Excerpt(p.Text, workspace.MaxPhrase), err)}
		}
		return err == nil
	}
	for _, q := range sequents {
		switch found, err := prover.Prove(q, accept); {
		case err != nil:
			return stopped(err, maxSteps)
		case found != nil:
			return Proof{Status: StatusProved, Term: found.Text, Control: found.Control}
		}
	}
	if refusal != nil {
		return *refusal
	}
	if sequents[0].Targets != nil {
		return Proof{Status: StatusRefused, Message: "no co-variable or co-constant in scope can be reached from this type"}
	}
	valuation, err := prover.Falsify(sequents[0])
	if err != nil {
		return stopped(err, maxSteps)
	}
	return refuted(valuation)
}

func stopped(err error, maxSteps int64) Proof {
	if errors.Is(err, prove.ErrLimit) {
		return Proof{Status: StatusLimit, Limit: LimitSteps, Message: "not decided in " + english.Plural(int(maxSteps), "step", "")}
	}
	return Proof{Status: StatusLimit, Limit: LimitInterrupt, Message: "interrupted"}
}

func refuted(valuation []prove.Value) Proof {
	p := Proof{Status: StatusRefuted, Message: "false under every valuation"}
	var printer types.Printer
	var clauses []string
	caveat := ""
	for _, v := range valuation {
		if types.Resolve(v.Atom).Head == types.Equal {
			caveat = " (an equation counts as an atom)"
		} else if !v.Atom.IsAtomic() {
			caveat = " (a quantified formula counts as an atom)"
		}
		atom := printer.Print(v.Atom)
		p.Valuation, clauses = append(p.Valuation, TruthValue{atom, v.True}), append(clauses, fmt.Sprintf("`%s` is %t", atom, v.True))
	}
	if len(clauses) > 0 {
		p.Message = "false when " + strings.Join(clauses, ", ") + caveat
	}
	return p
}

// verify puts the text of one declaration through the checker and the kernel.
func verify(text string, lookup func(scope.Key) *scope.Entity) error {
	parsed := syntax.Parse(text)
	d := parsed.Decls[workspace.FirstForm(parsed)]
	info := scope.Resolve(d, lookup)
	result := check.Decl(d, info, check.Options{})
	if problems := slices.Concat(workspace.AsErrors(d.Errors), workspace.AsErrors(info.Errors), result.Errors); len(problems) > 0 {
		return errors.New(workspace.FirstLine(problems[0].Message))
	}
	if result.Derivation == nil {
		return errors.New("the declaration uses a name that is unbound or has no type")
	}
	return nil
}
