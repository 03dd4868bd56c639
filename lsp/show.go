package lsp

import (
	"fmt"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// What fits in a message.
const (
	messageLines = 12
	messageWidth = 500
)

// show puts a reply before the user of a client that has no view for it. Tables
// and trees go in a file, since few clients keep a message's layout.
func (r *request) show(reply *reply) {
	s, text := r.server, strings.TrimRight(reply.Text, "\n")
	excerpt, whole := excerptOf(text)
	opens := r.client.showsDocuments()
	if whole && (reply.result != nil || !opens) {
		s.tell(protocol.MessageTypeInfo, text)
		return
	}
	name := fmt.Sprintf("%s-line-%d.txt", reply.View, reply.Target.Position.Line+1)
	path, err := s.scratch.write(name, text+"\n")
	if err != nil {
		s.tell(protocol.MessageTypeWarning, fmt.Sprintf("%s\nThe whole of it could not be written: %v", excerpt, err))
		return
	}
	// The reply does not wait, for some clients do nothing else until they have it.
	s.spawn(func() {
		var shown protocol.ShowDocumentResult
		params := &protocol.ShowDocumentParams{URI: uri.File(path), TakeFocus: new(true)}
		if !opens || s.call(s.life, protocol.MethodWindowShowDocument, params, &shown) != nil || !shown.Success {
			s.tell(protocol.MessageTypeInfo, fmt.Sprintf("%s\nThe whole of it is in %s", excerpt, path))
		}
	})
}

func excerptOf(text string) (excerpt string, whole bool) {
	lines := strings.SplitN(text, "\n", messageLines+1)
	if len(lines) > messageLines {
		lines[messageLines] = "…"
	}
	for i, line := range lines {
		if runes := []rune(line); len(runes) > messageWidth {
			lines[i] = string(runes[:messageWidth]) + "…"
		}
	}
	excerpt = strings.Join(lines, "\n")
	return excerpt, excerpt == text
}
