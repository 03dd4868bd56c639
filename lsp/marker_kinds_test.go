package lsp

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// request "text" method: the reply as JSON.
func (m *mark) request() string {
	return indented(ask[json.RawMessage](m.editor, m.args[0], m.params()))
}

// indented breaks JSON into lines, but for its ranges.
func indented(data []byte) string {
	var b bytes.Buffer
	_ = json.Indent(&b, data, "", "  ") // it was decoded before
	return rangeJSON.ReplaceAllString(b.String(), "$1:$2-$3:$4")
}

var rangeJSON = regexp.MustCompile(strings.ReplaceAll(
	`\{ "start": \{ "line": (\d+), "character": (\d+) \}, "end": \{ "line": (\d+), "character": (\d+) \} \}`, " ", `\s*`))

type hoverReply struct {
	Contents struct{ Kind, Value string }
	Range    protocol.Range
}

func (m *mark) hover() string {
	h := ask[*hoverReply](m.editor, "textDocument/hover", m.params())
	if h == nil {
		return "none"
	}
	return m.show(location{m.uri, h.Range}) + "\n" + h.Contents.Value
}

type command struct {
	Title     string            `json:"title,omitempty"`
	Command   string            `json:"command"`
	Arguments []json.RawMessage `json:"arguments"`
}

// lensesOn lists the commands of the lenses on a line.
func (e *editor) lensesOn(u string, line int) []command {
	var commands []command
	for _, lens := range ask[[]struct {
		Range   protocol.Range
		Command command
	}](e, "textDocument/codeLens", in(u)) {
		if int(lens.Range.Start.Line) == line {
			commands = append(commands, lens.Command)
		}
	}
	return commands
}

func (m *mark) lenses() string {
	var lenses []string
	for _, c := range m.lensesOn(m.uri, int(m.place.Start.Line)) {
		lenses = append(lenses, c.Title+" ("+c.Command+")")
	}
	return "[" + strings.Join(lenses, ", ") + "]"
}

// command "text" id: the text of the command's reply, or its error.
func (m *mark) command() string {
	target := object{"uri": m.uri, "position": m.place.Start}
	reply := m.reply(m.begin("workspace/executeCommand", object{"command": m.args[0], "arguments": []any{target}}))
	if reply.Error != nil {
		return fmt.Sprintf("error %d: %s", reply.Error.Code, reply.Error.Message)
	}
	return fromJSON[struct{ Text string }](m.t, reply.Result).Text
}

type hint struct {
	Position protocol.Position
	Label    string
	Kind     int
}

func (e *editor) allHints(u string) []hint {
	params := in(u)
	params["range"] = between(0, 0, 1<<30, 0)
	return ask[[]hint](e, "textDocument/inlayHint", params)
}

// settle returns once a document's directives have been run. A request for
// code actions waits for that.
func (e *editor) settle(u string) {
	params := in(u)
	params["range"], params["context"] = between(0, 0, 1<<30, 0), object{"diagnostics": []any{}, "only": []string{"quickfix"}}
	ask[any](e, "textDocument/codeAction", params)
}

// hints: the mark's line, with its inlay hints between « and ».
func (m *mark) hints() string {
	text := m.text(m.uri)
	line := text.line(int(m.place.Start.Line))
	report, done := "", line.Start
	for _, h := range m.allHints(m.uri) {
		if h.Position.Line == m.place.Start.Line {
			offset := text.offset(h.Position)
			report, done = report+text.text[done:offset]+"«"+h.Label+"»", offset
		}
	}
	return report + text.text[done:line.End]
}

type codeAction struct {
	Title, Kind string
	Edit        *workspaceEdit
	Command     *command
}

type workspaceEdit struct {
	Changes         map[string][]protocol.TextEdit
	DocumentChanges []struct {
		TextDocument struct{ URI string }
		Edits        []protocol.TextEdit
	}
}

func (m *mark) codeActions() []codeAction {
	params := m.params()
	params["context"] = object{"diagnostics": []any{}}
	return ask[[]codeAction](m.editor, "textDocument/codeAction", params)
}

// actions "text" [kind]: the titles of the code actions.
func (m *mark) actions() string {
	report := ""
	for _, a := range m.codeActions() {
		if len(m.args) == 0 || strings.HasPrefix(a.Kind, m.args[0]) {
			report += fmt.Sprintf("%s (%s)\n", a.Title, a.Kind)
		}
	}
	return report + "end"
}

// action "text" "start of a title": what that code action's edit changes.
func (m *mark) action() string {
	for _, a := range m.codeActions() {
		if strings.HasPrefix(a.Title, m.args[0]) && a.Edit != nil {
			return a.Title + "\n" + m.showEdit(*a.Edit)
		}
	}
	m.t.Errorf("%s: no such action", m.title)
	return ""
}

// showEdit reports the lines that an edit would change, in each file.
func (s *scene) showEdit(edit workspaceEdit) string {
	changes := map[string][]protocol.TextEdit{}
	maps.Copy(changes, edit.Changes)
	for _, c := range edit.DocumentChanges {
		changes[c.TextDocument.URI] = c.Edits
	}
	var b strings.Builder
	for _, u := range slices.Sorted(maps.Keys(changes)) {
		before := slices.Collect(strings.Lines(s.text(u).text))
		after := slices.Collect(strings.Lines(edited(s.text(u), changes[u])))
		b.WriteString(u + "\n")
		onlyIn := func(sign string, these, those []string) {
			for _, line := range these {
				if i := slices.Index(those, line); i >= 0 {
					those = slices.Concat(those[:i], those[i+1:])
				} else {
					b.WriteString(sign + line)
				}
			}
		}
		onlyIn("- ", before, after)
		onlyIn("+ ", after, before)
	}
	return b.String()
}

// edited applies simultaneous edits.
func edited(m *mapper, edits []protocol.TextEdit) string {
	slices.SortStableFunc(edits, func(a, b protocol.TextEdit) int { return m.offset(a.Range.Start) - m.offset(b.Range.Start) })
	text, done := "", 0
	for _, e := range edits {
		span := m.span(e.Range)
		text, done = text+m.text[done:span.Start]+e.NewText, span.End
	}
	return text + m.text[done:]
}
