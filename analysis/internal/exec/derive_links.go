package exec

import (
	"slices"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/render"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/syntax"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// sourcesOf returns where each conclusion's phrase stands in the declaration. A
// name is looked for in the phrase around it, after smaller phrases have taken
// their own occurrences.
func sourcesOf(a *workspace.Analysis, nodes []render.Node) []source.Span {
	occurrences := map[*core.Name][]source.Span{}
	syntax.Inspect(a.Decl.Form(), func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Name); ok {
			if e := a.Info.Of(name); e != nil && e.Binder != name {
				occurrences[&e.Name] = append(occurrences[&e.Name], name.Span())
			}
		}
		return true
	})

	spans, named := make([]source.Span, len(nodes)), []int(nil)
	for i, n := range nodes {
		if spans[i] = (source.Span{Start: int(n.Site.Start), End: int(n.Site.End)}); n.Site == (core.Site{}) {
			spans[i] = a.Decl.Span()
		}
		if n.Name != nil {
			named = append(named, i)
		}
	}
	slices.SortStableFunc(named, func(i, j int) int { return spans[i].Len() - spans[j].Len() })

	// An occurrence belongs to one phrase, but may have several conclusions.
	owners := map[source.Span]source.Span{}
	for _, i := range named {
		around, all := spans[i], occurrences[nodes[i].Name]
		first, _ := slices.BinarySearchFunc(all, around.Start, func(s source.Span, start int) int { return s.Start - start })
		for _, at := range all[first:] {
			if !around.Covers(at) {
				break
			}
			if owner, taken := owners[at]; !taken || owner == around {
				owners[at], spans[i] = around, at
				break
			}
		}
	}
	return spans
}
