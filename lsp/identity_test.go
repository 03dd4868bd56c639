package lsp

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"go.lsp.dev/protocol"
)

func (e *editor) link(target, name string) {
	e.t.Helper()
	_ = os.MkdirAll(filepath.Dir(filepath.Join(e.dir, name)), 0o755) // Symlink reports the failure
	if err := os.Symlink(target, filepath.Join(e.dir, name)); err != nil {
		e.t.Fatal(err)
	}
}

type textChanges struct {
	Changes map[string][]protocol.TextEdit
}

// texts lists the new texts of an edit, by file.
func (e *editor) texts(edit textChanges) (lines []string) {
	for u, edits := range edit.Changes {
		for _, each := range edits {
			lines = append(lines, fmt.Sprintf("%s:%d %s", strings.TrimPrefix(u, e.uri("")+"/"), each.Range.Start.Line+1, each.NewText))
		}
	}
	slices.Sort(lines)
	return lines
}

func renaming(u string, line, character int) object {
	params := at(u, line, character)
	params["newName"] = "fresh"
	return params
}

func expectTexts(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOneFileUnderTwoPaths(t *testing.T) {
	const text = "def f = λx. x\n"
	e := start(t, plainClient)
	first, second, user := e.save("real/lib.lvt", text), e.uri("linked/lib.lvt"), e.save("user.lvt", "")
	e.link("real", "linked")
	e.open(first, text)
	e.open(second, text)
	e.open(user, "import \"real/lib.lvt\"\n#check f\n")
	e.diagnostics(user, 1)
	for _, u := range []string{first, second} {
		expectTexts(t, e.texts(ask[textChanges](e, "textDocument/rename", renaming(u, 0, 4))),
			"linked/lib.lvt:1 fresh", "real/lib.lvt:1 fresh", "user.lvt:2 fresh")
	}

	e.change(second, 2, replace(between(0, 4, 0, 5), "    g"))
	if edits := ask[[]protocol.TextEdit](e, "textDocument/formatting", in(first)); len(edits) != 0 {
		t.Errorf("the untouched buffer got %v", edits)
	}
	if edits := ask[[]protocol.TextEdit](e, "textDocument/formatting", in(second)); len(edits) != 1 {
		t.Errorf("the edited buffer got %v", edits)
	}
	for len(e.diagnostics(user, 1)) == 0 { // imports read the buffer that was edited last
		continue
	}
	e.close(second)
	for len(e.diagnostics(user, 1)) != 0 {
		continue
	}

	e.open(second, text+"#check f\n")
	contains(t, e.refused(e.begin("textDocument/rename", renaming(first, 0, 4)), -32803), "is also open as")
}

func TestAFileReplacedByOneOfEqualSizeAndTime(t *testing.T) {
	e := start(t, plainClient)
	long := time.Now().Add(-time.Hour)
	write := func(text string) {
		e.save("lib.lvt", text)
		if err := os.Chtimes(filepath.Join(e.dir, "lib.lvt"), long, long); err != nil {
			t.Fatal(err)
		}
	}
	write("atom X")
	before := stampOf(filepath.Join(e.dir, "lib.lvt"))
	e.open(e.uri("a.lvt"), `import "lib.lvt" const a : Y`)
	e.diagnostics(e.uri("a.lvt"), 1)
	write("atom Y")
	if after := stampOf(filepath.Join(e.dir, "lib.lvt")); after == before && !before.recent {
		t.Error("the stamp is the same")
	}
	if found := e.diagnostics(e.uri("a.lvt"), 1); len(found) != 0 {
		t.Errorf("got %v", found)
	}
}

func TestALinkThatComesToLeadElsewhere(t *testing.T) {
	e := start(t, plainClient)
	e.save("x.lvt", "atom X")
	e.save("y.lvt", "atom Y")
	e.link("x.lvt", "lib.lvt")
	e.open(e.uri("a.lvt"), `import "x.lvt" import "lib.lvt" const a : Y`)
	e.diagnostics(e.uri("a.lvt"), 1)
	e.link("y.lvt", "new")
	if err := os.Rename(filepath.Join(e.dir, "new"), filepath.Join(e.dir, "lib.lvt")); err != nil {
		t.Fatal(err)
	}
	if found := e.diagnostics(e.uri("a.lvt"), 1); len(found) != 0 {
		t.Errorf("got %v", found)
	}
}

func TestRenameWithoutARoot(t *testing.T) {
	for name, c := range map[string]struct{ marker, user, path string }{
		"beside":       {"", "p/lib/user.lvt", "lib.lvt"},
		"above":        {"", "p/user.lvt", "lib/lib.lvt"},
		"in a sibling": {"", "p/src/user.lvt", "../lib/lib.lvt"},
		"a repository": {".git/HEAD", "q/r/s/user.lvt", "../../../p/lib/lib.lvt"},
	} {
		t.Run(name, func(t *testing.T) {
			e := connect(t)
			e.initialize(object{"rootUri": nil, "capabilities": object{}})
			e.save(cmp.Or(c.marker, "notes"), "")
			e.save(c.user, fmt.Sprintf("import %q\nconst a : X", c.path))
			e.open(e.save("p/lib/lib.lvt", "atom X"), "atom X")
			expectTexts(t, e.texts(ask[textChanges](e, "textDocument/rename", renaming(e.uri("p/lib/lib.lvt"), 0, 5))),
				slices.Sorted(slices.Values([]string{"p/lib/lib.lvt:1 fresh", c.user + ":2 fresh"}))...)
		})
	}
}

func TestMovingFilesUpdatesImports(t *testing.T) {
	e := start(t, plainClient)
	e.save("base.lvt", "")
	e.save("lib/a.lvt", "import \"../base.lvt\"\nimport \"b.lvt\"\nimport std.nat")
	e.save("lib/b.lvt", "")
	e.save("user.lvt", "import “./lib/a.lvt”\nimport \"alias/b.lvt\"")
	e.link("lib", "alias")
	moving := func(from, to string) object {
		return object{"files": []object{{"oldUri": e.uri(from), "newUri": e.uri(to)}}}
	}
	move := func(from, to string) []string {
		return e.texts(ask[textChanges](e, "workspace/willRenameFiles", moving(from, to)))
	}
	expectTexts(t, move("base.lvt", "my base.lvt"), `lib/a.lvt:1 "../my base.lvt"`)
	expectTexts(t, move("lib/a.lvt", "a.lvt"), `lib/a.lvt:1 "base.lvt"`, `lib/a.lvt:2 "lib/b.lvt"`, "user.lvt:1 “./a.lvt”")
	expectTexts(t, move("lib", "x/y"), `lib/a.lvt:1 "../../base.lvt"`, "user.lvt:1 “./x/y/a.lvt”", `user.lvt:2 "x/y/b.lvt"`)
	expectTexts(t, move("alias", "other"), `user.lvt:2 "other/b.lvt"`)
	expectTexts(t, move("user.lvt", "main.lvt"))
	contains(t, e.refused(e.begin("workspace/willRenameFiles", moving("base.lvt", `a"b.lvt`)), -32803), "a path has no escapes")
}
