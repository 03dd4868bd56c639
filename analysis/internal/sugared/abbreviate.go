package sugared

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// resugar also reads a μα. ⟨t ‖ u · β⟩ of the library: as catch α. t u if β is α,
// and otherwise as throw β (t u). These have one μ more, which changes no result.
func (p *Printer) resugar(t core.Term) (core.Sugared, bool) {
	mu, ok := t.(*core.Mu)
	if !ok || mu.From.Sugar != core.Written || p.InLibrary == nil || !p.InLibrary(mu.From.Site) {
		return core.Resugar(t)
	}
	body, end := mu.Body.Term, mu.Body.Context
	for stack, more := end.(*core.Stack); more; stack, more = end.(*core.Stack) {
		end = stack.Rest
	}
	if end != mu.Body.Context {
		body = &core.Mu{Alpha: core.NameOf(end), Body: mu.Body, From: core.Origin{Sugar: core.Application}}
	}
	switch target := core.NameOf(end); {
	case target == mu.Alpha:
		return core.Sugared{Origin: core.Origin{Sugar: core.Catch}, Binders: []core.Pattern{{Name: target}}, Parts: []core.Term{body}}, true
	case target != nil && !slices.Contains(core.Free(mu.Body), mu.Alpha):
		return core.Sugared{Origin: core.Origin{Sugar: core.Throw}, Target: end, Parts: []core.Term{body}}, true
	}
	return core.Sugared{}, false
}

// manyIterations is the least n for which a printer that has a width writes f (f (… x)) as fⁿ x.
const manyIterations = 5

func superscript(n int) string {
	return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(n))
}

// iterations reads an application as fⁿ arg.
func iterations(s core.Sugared) (n int, arg core.Term) {
	f := core.NameOf(s.Parts[0])
	for ok := f != nil; ok && s.Sugar == core.Application && len(s.Parts) == 2 && core.NameOf(s.Parts[0]) == f; n++ {
		arg = s.Parts[1]
		s, ok = core.Resugar(arg)
	}
	return n, arg
}
