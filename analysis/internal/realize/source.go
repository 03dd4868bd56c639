package realize

import (
	"fmt"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// A survey goes through formulas, and through the definitions that they use.
type survey struct {
	// symbols are those that need declaring, each after those that it needs itself.
	symbols []*types.Symbol
	// It met a defined symbol; a quantifier over predicates that take arguments.
	equations, predicates bool

	listed map[*types.Symbol]bool
	seen   map[*types.Type]bool
}

func surveyOf(formulas ...*types.Type) *survey {
	s := &survey{listed: map[*types.Symbol]bool{nil: true}, seen: map[*types.Type]bool{nil: true}}
	for _, t := range formulas {
		s.visit(t)
	}
	return s
}

func (s *survey) visit(t *types.Type) {
	if s.seen[t] {
		return
	}
	s.seen[t] = true
	s.equations, s.predicates = s.equations || t.Is(types.Defined), s.predicates || t.Sort > types.Proposition
	if !s.listed[t.Head] {
		s.listed[t.Head] = true
		s.visit(t.Head.Body)
		for _, e := range t.Head.Equations {
			s.visit(e.Body)
		}
		if !t.Head.IsBuiltIn() {
			s.symbols = append(s.symbols, t.Head)
		}
	}
	for _, arg := range t.Args {
		s.visit(arg)
	}
}

// source writes run as a directive, after the declarations of the symbols and
// of its constants.
func source(symbols []*types.Symbol, run *core.Closure, s Signature) string {
	var p types.Printer
	p.Name(types.Succ)
	for _, symbol := range symbols {
		p.Name(symbol) // before a parameter can take its name
	}
	var atoms, functions, lines []string
	for _, symbol := range symbols {
		params := make([]*types.Type, len(symbol.Params))
		names := make([]string, len(params))
		for i, sort := range symbol.Params {
			param := types.NewSymbol("", sort)
			params[i], names[i] = param.Value(), p.Name(param)
		}
		head := p.Name(symbol)
		if len(names) > 0 {
			head += "(" + strings.Join(names, ", ") + ")"
		}
		switch {
		case symbol.Role == types.Abbreviation:
			lines = append(lines, fmt.Sprintf("type %s = %s", head, p.Print(types.Substitute(symbol.Body, params...))))
		case symbol.Role == types.Defined && symbol.Individual:
			lines = append(lines, "symbol "+p.Equations(symbol))
		case symbol.Role == types.Defined:
			lines = append(lines, "type "+p.Equations(symbol))
		case symbol.Individual:
			functions = append(functions, head)
		default:
			atoms = append(atoms, head)
		}
	}
	if len(functions) > 0 {
		lines = append([]string{"symbol " + strings.Join(functions, ", ")}, lines...)
	}
	lines = append([]string{"atom " + strings.Join(atoms, ", ")}, lines...)

	text, parts := core.Layout(run)
	var coconstants []string
	declared := map[*core.Name]bool{}
	for _, part := range parts {
		n := core.NameOf(part.Phrase)
		if s[n] == nil || declared[n] {
			continue
		}
		declared[n] = true
		a := s[n]
		if a.HasInvalid() { // only an #untyped file has one; any type will do there
			a = types.Apply(types.Bottom)
		}
		line := fmt.Sprintf("const %s : %s", text[part.Start:part.End], p.Print(a))
		if core.LevelOf(part.Phrase).IsTerm() {
			lines = append(lines, line)
		} else {
			coconstants = append(coconstants, "co"+line)
		}
	}
	return strings.Join(append(lines, coconstants...), "\n") + "\n#run " + text
}
