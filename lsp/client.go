package lsp

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
)

// A client is what the editor said of itself in initialize.
type client struct {
	name         string
	capabilities any // kept as JSON: one field of an odd shape then costs only itself
	encoding     protocol.PositionEncodingKind
	settings     settings // its initializationOptions, over the defaults
}

func newClient(name string, capabilities []byte) *client {
	c := &client{name: name}
	_ = json.Unmarshal(capabilities, &c.capabilities) // if there are none, it has none
	c.encoding = chooseEncoding(c.list("general.positionEncodings"))
	return c
}

// capability looks up a path such as "window.showDocument.support". It is nil if absent.
func (c *client) capability(path string) any {
	value := c.capabilities
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}

// supports reports whether a capability is present and not false.
func (c *client) supports(path string) bool {
	value := c.capability(path)
	return value != nil && value != false
}

// list returns a capability that is a list of strings.
func (c *client) list(path string) []string {
	values, _ := c.capability(path).([]any)
	var list []string
	for _, value := range values {
		if s, ok := value.(string); ok {
			list = append(list, s)
		}
	}
	return list
}

// markupKind picks the client's favourite from a list of formats.
func (c *client) markupKind(path string) protocol.MarkupKind {
	formats := c.list(path)
	markdown, plain := slices.Index(formats, "markdown"), slices.Index(formats, "plaintext")
	if markdown < 0 || 0 <= plain && plain < markdown {
		return protocol.MarkupKindPlainText
	}
	return protocol.MarkupKindMarkdown
}

// showsDocuments includes Helix, which takes the request without saying so,
// and has only one line for a message.
func (c *client) showsDocuments() bool {
	return c.supports("window.showDocument.support") || c.name == "helix"
}

// patience is how long the client may take to answer a request.
const patience = 30 * time.Second

// call sends a request and waits. A notification's handler must spawn it.
func (s *server) call(ctx context.Context, method string, params, result any) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	_, err := s.conn.Call(ctx, method, params, result)
	return err
}

// notify ignores errors: they mean that the connection is over.
func (s *server) notify(method string, params any) {
	_ = s.conn.Notify(context.Background(), method, params)
}

func (s *server) log(kind protocol.MessageType, message string) {
	s.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: kind, Message: message})
}

// tell shows a message. VS Code would make a link of [text](command:…) in it.
func (s *server) tell(kind protocol.MessageType, message string) {
	message = strings.ReplaceAll(message, "](", "] (")
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: message})
}

// register asks for a notification of the workspace, if the client takes such requests.
func (s *server) register(method string, options protocol.LSPAny) {
	if !s.current.Load().client.supports(strings.ReplaceAll(method, "/", ".") + ".dynamicRegistration") {
		return
	}
	params := &protocol.RegistrationParams{
		Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: options}},
	}
	s.spawn(func() { _ = s.call(s.life, protocol.MethodClientRegisterCapability, params, nil) })
}

// refresh has the client ask again for features such as "inlayHint", if it can.
func (s *server) refresh(features ...string) {
	for _, feature := range features {
		if s.current.Load().client.refreshes(feature) {
			s.spawn(func() { _ = s.call(s.life, "workspace/"+feature+"/refresh", nil, nil) })
		}
	}
}

func (c *client) refreshes(feature string) bool {
	return c.supports("workspace." + feature + ".refreshSupport")
}
