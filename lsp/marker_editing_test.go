package lsp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

func init() {
	maps.Copy(markers, map[string]func(*mark) string{
		"definition": (*mark).definition,
		"targets":    (*mark).targets,
		"references": (*mark).references,
		"highlights": (*mark).highlights,
		"links":      (*mark).links,
		"outline":    (*mark).outline,
		"search":     (*mark).search,
		"folds":      (*mark).folds,
		"selections": (*mark).selections,
		"prepare":    (*mark).prepare,
		"rename":     (*mark).rename,
		"complete":   (*mark).complete,
		"accept":     (*mark).accept,
		"tokens":     (*mark).tokens,
		"format":     (*mark).format,
		"edits":      (*mark).edits,
	})
}

// listed sends a request whose reply must be a list, and reports each member on a line.
func listed[T any](m *mark, method string, params object, show func(T) string) string {
	list := ask[[]T](m.editor, method, params)
	if list == nil {
		m.t.Errorf("%s: the reply is null, not []", m.title)
	}
	return lined(list, show)
}

func lined[T any](list []T, show func(T) string) string {
	if len(list) == 0 {
		return "none"
	}
	var lines []string
	for _, member := range list {
		lines = append(lines, show(member))
	}
	return strings.Join(lines, "\n")
}

func (m *mark) with(more object) object { return with(m.params(), more) }

func (m *mark) definition() string { return listed(m, "textDocument/definition", m.params(), m.show) }

// targets: the definitions, for a client that takes links.
func (m *mark) targets() string {
	return listed(m, "textDocument/definition", m.params(), func(l protocol.LocationLink) string {
		u := string(l.TargetURI)
		return m.show(location{u, l.TargetSelectionRange}) + " in " + m.show(location{u, l.TargetRange})
	})
}

// references "text" [uses]: with "uses", the binder is left out.
func (m *mark) references() string {
	return listed(m, "textDocument/references", m.with(object{"context": object{"includeDeclaration": len(m.args) == 0}}), m.show)
}

func (m *mark) highlights() string {
	return listed(m, "textDocument/documentHighlight", m.params(), func(h protocol.DocumentHighlight) string {
		return m.show(location{m.uri, h.Range}) + []string{"", "", " read", " write"}[h.Kind]
	})
}

func (m *mark) links() string {
	return listed(m, "textDocument/documentLink", in(m.uri), func(l protocol.DocumentLink) string {
		return m.show(location{m.uri, l.Range}) + " → " + m.show(location{URI: string(*l.Target)})
	})
}

// A symbol has the fields of either shape.
type symbol struct {
	Name, Detail, ContainerName string
	Kind                        int
	Range, SelectionRange       protocol.Range
	Location                    *location
	Children                    []symbol
}

func (m *mark) showSymbol(s symbol) string {
	if s.Location != nil {
		return strings.TrimSuffix(fmt.Sprintf("%s (%d) %s in %s", s.Name, s.Kind, m.show(*s.Location), s.ContainerName), " in ")
	}
	report := fmt.Sprintf("%s (%d) %q %s at %s",
		s.Name, s.Kind, s.Detail, m.show(location{m.uri, s.Range}), m.show(location{m.uri, s.SelectionRange}))
	for _, child := range s.Children {
		report += "\n  " + m.showSymbol(child)
	}
	return report
}

func (m *mark) outline() string {
	return listed(m, "textDocument/documentSymbol", in(m.uri), m.showSymbol)
}

// search "text" query: the workspace's symbols.
func (m *mark) search() string {
	return listed(m, "workspace/symbol", object{"query": m.args[0]}, m.showSymbol)
}

func (m *mark) folds() string {
	return listed(m, "textDocument/foldingRange", in(m.uri), func(r protocol.FoldingRange) string {
		return strings.TrimSpace(fmt.Sprintf("%d-%d %s", r.StartLine+1, r.EndLine+1, r.Kind))
	})
}

func (m *mark) selections() string {
	params := m.with(object{"positions": []any{m.place.Start}})
	return listed(m, "textDocument/selectionRange", params, func(r *protocol.SelectionRange) (report string) {
		for ; r.Parent != nil; r = r.Parent { // the last is the file
			report += m.show(location{m.uri, r.Range}) + "\n"
		}
		return report + "the file"
	})
}

// refusable reports a request's error, or else what show makes of its result.
func refusable[T any](m *mark, method string, params object, show func(*T) string) string {
	reply := m.reply(m.begin(method, params))
	if reply.Error != nil {
		return fmt.Sprintf("error %d: %s", reply.Error.Code, reply.Error.Message)
	}
	if result := fromJSON[*T](m.t, reply.Result); result != nil {
		return show(result)
	}
	return "null"
}

func (m *mark) prepare() string {
	return refusable(m, "textDocument/prepareRename", m.params(), func(p *protocol.PrepareRenamePlaceholder) string {
		return m.show(location{m.uri, p.Range}) + " as " + p.Placeholder
	})
}

// rename "text" name
func (m *mark) rename() string {
	return refusable(m, "textDocument/rename", m.with(object{"newName": m.args[0]}), func(e *workspaceEdit) string { return m.showEdit(*e) })
}

type item struct {
	Label, Detail, SortText, FilterText string
	Documentation                       any
	TextEdit                            protocol.TextEdit
}

// A replacingItem has either kind of edit.
type replacingItem struct {
	Label, Detail, FilterText string
	Documentation             any
	TextEdit                  struct {
		NewText                string
		Range, Insert, Replace protocol.Range
	}
}

func (m *mark) items(more object) []item {
	items := ask[struct{ Items []item }](m.editor, "textDocument/completion", m.with(more)).Items
	if items == nil || !slices.IsSortedFunc(items, func(a, b item) int { return strings.Compare(a.SortText, b.SortText) }) {
		m.t.Errorf("%s: the items are null, or out of order", m.title)
	}
	return items
}

// complete "te‸xt" [trigger character]: the first labels, in order.
func (m *mark) complete() string {
	const most = 16
	more := object{}
	if len(m.args) > 0 {
		more["context"] = object{"triggerKind": 2, "triggerCharacter": m.args[0]}
	}
	items := m.items(more)
	report := strings.ReplaceAll(lined(items[:min(len(items), most)], func(i item) string { return i.Label }), "\n", " ")
	if len(items) > most {
		report += " …"
	}
	return report
}

// accept "te‸xt" label: that item, and what picking it to replace the word does.
func (m *mark) accept() string {
	for _, i := range ask[struct{ Items []replacingItem }](m.editor, "textDocument/completion", m.with(object{})).Items {
		if i.Label == m.args[0] {
			edit := workspaceEdit{Changes: map[string][]protocol.TextEdit{m.uri: {{Range: cmp.Or(i.TextEdit.Replace, i.TextEdit.Range), NewText: i.TextEdit.NewText}}}}
			return fmt.Sprintf("filter %s, detail %s, doc %s\n%s", i.FilterText, i.Detail, jsonOf(i.Documentation), m.showEdit(edit))
		}
	}
	m.t.Errorf("%s: no such item", m.title)
	return ""
}

// tokens "text" [range]: the semantic tokens of the line, or of a request for the text alone.
func (m *mark) tokens() string {
	method, params := "textDocument/semanticTokens/full", in(m.uri)
	if len(m.args) > 0 {
		method, params = "textDocument/semanticTokens/range", m.params()
	}
	legend := fromJSON[struct {
		SemanticTokensProvider struct{ Legend protocol.SemanticTokensLegend }
	}](m.t, m.server).SemanticTokensProvider.Legend
	var words []string
	var line, column int
	for t := range slices.Chunk(ask[struct{ Data []int }](m.editor, method, params).Data, 5) {
		if line += t[0]; t[0] > 0 {
			column = 0
		}
		column += t[1]
		span := m.text(m.uri).span(between(line, column, line, column+t[2]))
		word := m.text(m.uri).text[span.Start:span.End] + ":" + legend.TokenTypes[t[3]]
		for i, modifier := range legend.TokenModifiers {
			if t[4]&(1<<i) != 0 {
				word += "." + modifier
			}
		}
		if len(m.args) > 0 || line == int(m.place.Start.Line) {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

// format "text" [range]: each edit.
func (m *mark) format() string {
	method, params := "textDocument/formatting", in(m.uri)
	if len(m.args) > 0 {
		method, params = "textDocument/rangeFormatting", m.params()
	}
	return listed(m, method, params, func(e protocol.TextEdit) string {
		return fmt.Sprintf("%s → %q", m.show(location{m.uri, e.Range}), e.NewText)
	})
}

// edits "text" kind: each code action of that kind, with the lines that it writes.
func (m *mark) edits() string {
	params := m.with(object{"context": object{"diagnostics": []any{}, "only": m.args}})
	return listed(m, "textDocument/codeAction", params, func(a codeAction) string {
		report := a.Title
		if a.Edit != nil {
			for line := range strings.Lines(m.showEdit(*a.Edit)) {
				if added, ok := strings.CutPrefix(line, "+ "); ok {
					report += strings.TrimRight("\n    "+added, " \n")
				}
			}
		}
		return report
	})
}
