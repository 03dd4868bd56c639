package lsp

import (
	"encoding/json"
	"testing"
)

func TestStepperInTheSourceView(t *testing.T) {
	e := start(t, richClient, `{"views": ["trace"]}`)
	const u = "untitled:1"
	e.open(u, prelude+"def id = λx. x\n#run catch α. id (throw α a)\n#run ⟨a ‖ μ̃[x]. ⟨x ‖ tp⟩⟩\n")
	lens := e.lensesOn(u, 3)[1]
	handle := e.click(lens).Stepper
	move := func(params object) string {
		params["stepper"], params["view"] = handle, "source"
		return string(ask[json.RawMessage](e, "lvtau/step", params))
	}
	contains(t, move(object{"event": 2}), `"kind":"call"`, `"next":"force"`, `"result"`, `"binding":"x"`, `"before":[`, `"definitions":[{"name":"id"`, `"events":4}`)
	contains(t, move(object{"seek": "nextJump"}), `"kind":"jump"`, `"value":"a"`)
	contains(t, move(object{"seek": "parting", "strategy": "value", "against": "need"}), `"event":2`, "By need, this event is instead")
	contains(t, move(object{"seek": "reach", "at": object{"textDocument": object{"uri": u}, "position": object{"line": 3, "character": 20}}}), `"event":3`)
	contains(t, string(ask[json.RawMessage](e, "lvtau/history", object{"stepper": handle, "view": "source", "from": 1, "count": 1})),
		`"rows":[{"index":1,"step":2,"kind":"capture"`, `"total":{"steps":`)

	refusing := e.click(e.lensesOn(u, 4)[1]).Stepper
	e.refused(e.begin("lvtau/step", object{"stepper": refusing, "strategy": "name"}), requestFailed)
}

func TestDerivationOfADefinition(t *testing.T) {
	e := start(t, richClient, `{"views": ["derivation"]}`)
	const u = "untitled:1"
	e.open(u, prelude+"def apply = λf x. f x\n")
	lenses := e.lensesOn(u, 2)
	if len(lenses) != 1 || lenses[0].Command != "lvtau.derive" {
		t.Fatalf("the lenses are %+v", lenses)
	}
	params := object{"target": lenses[0].Arguments[0], "view": "derivation", "format": "text", "reading": "logic", "width": 60}
	reply := ask[renderReply](e, "lvtau/render", params)
	contains(t, reply.Content, "A → B, A ⊢ B")
	if n := reply.Nodes[2]; n.Location.Range != between(2, 18, 2, 21) || n.Range.Start.Line != 3 {
		t.Errorf("the node is %+v, at %+v of\n%s", n, n.Range, reply.Content)
	}
	params["reading"] = "poetry"
	e.refused(e.begin("lvtau/render", params), requestFailed)
}
