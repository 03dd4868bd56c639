package analysis

import "slices"

// Words returns the visible names and the keywords, sorted.
func (s *Session) Words() []string {
	return slices.Compact(slices.Sorted(slices.Values(append(Keywords(), s.Names()...))))
}
