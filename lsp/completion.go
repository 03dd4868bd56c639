package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// completionTriggers start a symbol, a directive, a path or a module's name.
var completionTriggers = []string{`\`, "#", `"`, "/", "."}

var completionKinds = map[analysis.Class]protocol.CompletionItemKind{
	analysis.ClassVariable:       protocol.CompletionItemKindVariable,
	analysis.ClassDefinition:     protocol.CompletionItemKindFunction,
	analysis.ClassCoVariable:     protocol.CompletionItemKindProperty,
	analysis.ClassConstant:       protocol.CompletionItemKindValue,
	analysis.ClassCoConstant:     protocol.CompletionItemKindField,
	analysis.ClassPredicate:      protocol.CompletionItemKindClass,
	analysis.ClassBoundPredicate: protocol.CompletionItemKindInterface,
	analysis.ClassIndividual:     protocol.CompletionItemKindConstructor,
	analysis.ClassKeyword:        protocol.CompletionItemKindKeyword,
	analysis.ClassModule:         protocol.CompletionItemKindModule,
	analysis.ClassFile:           protocol.CompletionItemKindFile,
	analysis.ClassNotation:       protocol.CompletionItemKindText,
} // all from the first version of the protocol, which every client knows

func completion(ctx context.Context, r *request, p *protocol.CompletionParams) (*protocol.CompletionList, error) {
	f, offset, err := r.openAt(ctx, p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found := r.settings.CustomAbbreviations.complete(f.Completions(offset, r.importable(ctx, f)), f.text, offset)
	if p.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter {
		// The dot of `λx.` is no call for a menu.
		found = slices.DeleteFunc(found, func(c analysis.Completion) bool {
			return !strings.ContainsAny(f.text[c.Edit.Span.Start:offset], strings.Join(completionTriggers, "")) && c.Class != analysis.ClassFile
		})
	}
	items := make([]protocol.CompletionItem, len(found))
	for i, c := range found {
		items[i] = r.completionItem(f, offset, c)
		items[i].SortText = protocol.NewOptional(fmt.Sprintf("%04d", i))
	}
	// The order, and what is left out, depend on the word so far.
	return &protocol.CompletionList{IsIncomplete: len(items) > 0, Items: items}, nil
}

func (r *request) completionItem(f *file, offset int, c analysis.Completion) protocol.CompletionItem {
	const support = "textDocument.completion.completionItem."
	item := protocol.CompletionItem{Label: c.Label, Kind: completionKinds[c.Class], FilterText: protocol.NewOptional(c.Label)}
	// Nothing after the cursor is lost unless the user asks to replace it, or it is a bare hole.
	insert := analysis.Span{Start: c.Edit.Span.Start, End: offset}
	if f.source(c.Edit.Span) == "?" {
		insert = c.Edit.Span
	}
	if r.client.supports(support + "insertReplaceSupport") {
		item.TextEdit = &protocol.InsertReplaceEdit{Insert: f.rangeOf(insert), Replace: f.rangeOf(c.Edit.Span), NewText: c.Edit.Text}
	} else {
		item.TextEdit = &protocol.TextEdit{Range: f.rangeOf(insert), NewText: c.Edit.Text}
	}
	if c.Detail != "" {
		item.Detail = protocol.NewOptional(c.Detail)
		if r.client.supports(support + "labelDetailsSupport") {
			item.LabelDetails = &protocol.CompletionItemLabelDetails{Description: new(oneLine(c.Detail, typeHintWidth))}
		}
	}
	switch m := (&markup{kind: r.client.markupKind(support + "documentationFormat")}); {
	case c.Doc == "":
	case m.kind == protocol.MarkupKindMarkdown:
		m.comment(c.Doc)
		item.Documentation = m.content()
	default:
		item.Documentation = protocol.String(c.Doc)
	}
	return item
}
