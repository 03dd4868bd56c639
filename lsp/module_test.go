package lsp

import (
	"os"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func TestLibraryWithoutADisk(t *testing.T) {
	e := start(t, plainClient)
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData", "TMPDIR", "TMP"} {
		t.Setenv(name, os.DevNull)
	}
	u := e.uri("a.lvt")
	e.open(u, "import std.logic\n#check pair")
	found := ask[[]protocol.Location](e, "textDocument/definition", at(u, 1, 8))
	module := ask[moduleReply](e, "lvtau/module", object{"name": "std.logic"})
	if len(found) != 1 || found[0].URI != module.URI || !strings.HasSuffix(string(module.URI), "/logic.lvt") {
		t.Fatalf("the definition is at %v, and the module at %s", found, module.URI)
	}
	if line := strings.Split(module.Text, "\n")[found[0].Range.Start.Line]; !strings.HasPrefix(line, "def pair") {
		t.Errorf("the definition is on the line %q", line)
	}
	if message := e.refused(e.begin("lvtau/module", object{"name": "std.none"}), requestFailed); !strings.Contains(message, "no module `std.none`") {
		t.Errorf("an unknown module gave %q", message)
	}
}
