package check

import "github.com/lvtau/lvtau/analysis/internal/types"

// isUnknown reports whether the head of t is still to be solved.
func isUnknown(t *types.Type) bool { return head(t) != nil }

// isFlexible reports whether t is an unknown that could be any formula at all.
func isFlexible(t *types.Type) bool {
	u := head(t)
	return u != nil && len(u.Params) == 0
}

// head returns the unknown at the head of t, or nil.
func head(t *types.Type) *types.Symbol {
	t = types.Resolve(t)
	// Only an abbreviation that returns its parameter can hide one.
	for t.Is(types.Abbreviation) && t.Head.Body.Kind == types.KindBound {
		t = types.Resolve(types.Unfold(t))
	}
	if t.Is(types.Unknown) {
		return t.Head
	}
	return nil
}

func isQuantified(t *types.Type) bool { return types.Expose(t).Kind == types.KindForall }

// isAbsurd reports whether t is like ⊥: its body is one of its own bound names.
func isAbsurd(t *types.Type) bool {
	_, body := types.Prefix(t, -1)
	body = types.Expose(body)
	return body.Kind == types.KindBound && len(body.Args) == 0
}

func countQuantifiers(t *types.Type) int {
	quantifiers, _ := types.Prefix(t, -1)
	return len(quantifiers)
}

// countVisible counts the leading ∀s that no abbreviation hides.
func countVisible(t *types.Type) (n int) {
	for t = types.Resolve(t); t.Kind == types.KindForall; t = types.Resolve(t.Body()) {
		n++
	}
	return n
}
