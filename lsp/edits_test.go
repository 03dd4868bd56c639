package lsp

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const editedProgram = `import std.logic
atom X, P(x)
const a, 𝕀 : X
type Endo(A) = A → A
-- The identity.
def id : ∀A. Endo(A) = λx. x
def twice = λf x. f (f x)
{- control -}
#run catch α. twice (λx. throw α 𝕀) a ⇒ a
#run ⟨x ‖ μ̃y. ⟨id y ‖ tp⟩⟩[x := twice id a]
#normalize twice twice ⇒ 4
#check λx. ?goal : X → X
#fail #check a a
`

var editPieces = []string{
	"", "", "", " ", "\n", "\r", "\r\n", "a", "x", "id", "twice", "X", "𝕀", "\u0303", "λ", "μ", ".", "(", ")", "⟨", "⟩", "‖", "·",
	":", "=", "→", "⇒", "?", "--", "{-", "-}", "\"", "def ", "def id = ", "#run ", "#fail ", "#untyped\n", "atom X\n", "\ufeff",
}

// checkEdits reads script as edits, three bytes each, and after every few
// compares what the server says with what it says of the same text, newly opened.
func checkEdits(t *testing.T, script []byte) {
	encoding := encodings[len(script)%len(encodings)]
	const options = `{"maxSteps": 50, "hints": {"maxSteps": 2000}}`
	e := start(t, offering(encoding), options)
	const u = "untitled:1"
	text, version := editedProgram, 1
	e.open(u, text)
	var batch []object
	for ; len(script) >= 3; script = script[3:] {
		offsets, positions := walk(text, encoding)
		from := int(script[0]) * len(offsets) / 256
		to := min(from+[]int{0, 0, 0, 1, 1, 2, 7, 30}[script[1]%8], len(offsets)-1)
		piece := editPieces[int(script[2])%len(editPieces)]
		text = text[:offsets[from]] + piece + text[offsets[to]:]
		batch = append(batch, object{"range": object{"start": positions[from], "end": positions[to]}, "text": piece})
		mode := script[1] / 8 % 4
		if mode == 0 && len(script) >= 6 {
			continue // more in the same message
		}
		version++
		e.change(u, version, batch...)
		batch = nil
		if mode == 1 && len(script) >= 6 {
			continue // more without waiting
		}
		fresh := start(t, offering(encoding), options)
		fresh.open(u, text)
		place := positions[from]
		version++
		if diff := cmp.Diff(fresh.everything(u, version, place), e.everything(u, version, place)); diff != "" {
			t.Fatalf("%s, %q: -fresh +edited\n%s", encoding, text, diff)
		}
		fresh.askEverything(u, int(place.Line), int(place.Character))
		fresh.in.Close()
	}
}

// everything collects what can be seen of a document, after an empty change.
func (e *editor) everything(u string, version int, place any) object {
	e.settle(u)
	e.change(u, version)
	seen := object{"diagnostics": e.diagnostics(u, version)}
	params := object{"textDocument": object{"uri": u}, "position": place, "range": between(0, 0, 1<<20, 0)}
	for _, method := range []string{"textDocument/hover", "textDocument/codeLens", "textDocument/inlayHint", "lvtau/sequent"} {
		seen[method] = string(ask[json.RawMessage](e, method, params))
	}
	if logs := e.pending("window/logMessage"); len(logs) > 0 {
		e.t.Fatalf("logged: %s", jsonOf(logs))
	}
	return seen
}

func FuzzEdits(f *testing.F) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 30 {
		script := make([]byte, 18+random.IntN(12))
		for i := range script {
			script[i] = byte(random.Uint32())
		}
		f.Add(script)
	}
	f.Fuzz(func(t *testing.T, script []byte) { checkEdits(t, script[:min(len(script), 120)]) })
}
