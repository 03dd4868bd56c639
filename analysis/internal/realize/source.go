package realize

import (
	"fmt"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/types"
)

// symbolsIn returns the symbols that the formulas need declared, each after
// those that it needs itself.
func symbolsIn(formulas ...*types.Type) (symbols []*types.Symbol) {
	listed, seen := map[*types.Symbol]bool{nil: true}, map[*types.Type]bool{nil: true}
	var visit func(t *types.Type)
	visit = func(t *types.Type) {
		if seen[t] {
			return
		}
		seen[t] = true
		if !listed[t.Head] && !t.Head.IsBuiltIn() {
			listed[t.Head] = true
			visit(t.Head.Body)
			for _, e := range t.Head.Equations {
				visit(e.Body)
			}
			symbols = append(symbols, t.Head)
		}
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	for _, t := range formulas {
		visit(t)
	}
	return symbols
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
