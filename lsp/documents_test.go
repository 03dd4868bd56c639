package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

// codes summarises diagnostics.
func codes(diagnostics []diagnostic) string {
	var all []string
	for _, d := range diagnostics {
		all = append(all, d.Code)
	}
	return strings.Join(all, " ")
}

// expect takes the next diagnostics of a version, and checks their codes.
func (e *editor) expect(u string, version int, want string) []diagnostic {
	e.t.Helper()
	got := e.diagnostics(u, version)
	if codes(got) != want {
		e.t.Fatalf("%s has %+v, want the codes %q", u, got, want)
	}
	return got
}

// eventually skips lists of diagnostics until one has the codes.
func (e *editor) eventually(u string, version int, want string) []diagnostic {
	e.t.Helper()
	for {
		if got := e.diagnostics(u, version); codes(got) == want {
			return got
		}
	}
}

func offering(encodings ...protocol.PositionEncodingKind) string {
	return jsonOf(object{"general": object{"positionEncodings": encodings}})
}

func TestColumnsAndLineEnds(t *testing.T) {
	const line = "#check ⟨𝕀 ‖ μ̃x. ⟨oops ‖ tp⟩⟩"
	for encoding, column := range map[protocol.PositionEncodingKind]int{"utf-8": 29, "utf-16": 19, "utf-32": 18} {
		e := start(t, offering("utf-7", encoding, "utf-16"))
		if got := fromJSON[struct{ PositionEncoding string }](t, e.server).PositionEncoding; got != string(encoding) {
			t.Errorf("the server chose %s, want %s", got, encoding)
		}
		for i, end := range []string{"\n", "\r\n", "\r"} {
			u, oops := fmt.Sprint("untitled:", i), between(2, column, 2, column+4)
			e.open(u, "\ufeffatom X"+end+"const 𝕀 : X"+end+line+end)
			if got := e.expect(u, 1, "unbound")[0].Range; got != oops {
				t.Errorf("%s, %q: the error is at %v, want %v", encoding, end, got, oops)
			}
			e.change(u, 2, replace(oops, "x"))
			e.expect(u, 2, "")
			if got := ask[hoverReply](e, "textDocument/hover", at(u, 2, column)).Range; got != between(2, column, 2, column+1) {
				t.Errorf("%s, %q: the hover is at %v", encoding, end, got)
			}
		}
	}
}

func TestAByteOrderMarkTakesAColumn(t *testing.T) {
	e := start(t, plainClient)
	e.open("untitled:1", "\ufeff#check x")
	if got := e.expect("untitled:1", 1, "unbound")[0].Range; got != between(0, 8, 0, 9) {
		t.Errorf("the error is at %v", got)
	}
}

func TestChanges(t *testing.T) {
	e := start(t, plainClient)
	const u = "untitled:1"
	e.open(u, "nonsense")
	for i, c := range []struct {
		changes []object
		want    string // the name that is checked, and unbound
		line    int
	}{
		{[]object{replace(between(0, 0, 0, 1), "x"), {"text": "#check a"}, replace(between(0, 8, 0, 8), "b")}, "ab", 0},
		{[]object{replace(between(0, 0, 0, 0), "\n\n"), replace(between(2, 7, 2, 8), "cd"), replace(between(2, 9, 2, 10), "")}, "cd", 2},
		{[]object{replace(between(0, 50, 1, 50), "")}, "cd", 1},
		{[]object{replace(between(1, 8, 99, 99), "e"), replace(between(7, 0, 8, 0), "f")}, "cef", 1},
		{[]object{replace(between(1, 10, 1, 8), "g")}, "cg", 1},
		{[]object{{"range": nil, "text": "\r#check h"}, replace(between(1, 0, 1, 0), "\n")}, "h", 1},
		{[]object{{"range": between(1, 7, 1, 8), "rangeLength": 5, "text": "i"}}, "i", 1},
	} {
		e.change(u, i+2, c.changes...)
		d := e.expect(u, i+2, "unbound")[0]
		if !strings.Contains(d.Message, "`"+c.want+"`") || d.Range != between(c.line, 7, c.line, 7+len(c.want)) {
			t.Fatalf("after %s: %+v", jsonOf(c.changes), d)
		}
	}
}

func TestAHoverSeesTheLastOfAThousandEdits(t *testing.T) {
	e := start(t, plainClient)
	const u, last = "untitled:1", 1001
	e.open(u, "#check λx. x")
	for version := 2; version <= last; version++ {
		e.change(u, version, replace(between(0, 7, 0, 99), fmt.Sprintf("λx%d. x%[1]d", version)))
	}
	if got := e.hoverText(u, 0, 7); !strings.Contains(got, "λx1001. x1001") {
		t.Errorf("the hover is %q", got)
	}
	e.expect(u, last, "")
	previous := 0
	for _, m := range e.pending("textDocument/publishDiagnostics") {
		version := fromJSON[struct{ Version int }](t, m.Params).Version
		if version <= previous {
			t.Errorf("version %d came after %d", version, previous)
		}
		previous = version
	}
}

func TestURIsKeepTheirSpelling(t *testing.T) {
	e := start(t, richClient)
	for _, u := range []string{
		"file:///tmp/a%20b.lvt", "file:///tmp/c d.lvt", "file:///tmp/e+f.lvt", "file:///tmp/g%2Bh.lvt", "file:///tmp/é.lvt",
		"file:///tmp/%ce%bb.lvt", "file:///C:/x.lvt", "file:///c%3A/y.lvt", "file:/tmp/z.lvt", "file://localhost/tmp/w.lvt",
		"file://server/share/v.lvt", "untitled:Untitled-1", "file:///tmp/100%.lvt",
	} {
		e.open(u, prelude+"const a : X\n#run b")
		d := e.expect(u, 1, "duplicate")[0]
		if len(d.RelatedInformation) == 0 || d.RelatedInformation[0].Location.URI != u {
			t.Errorf("%s: the related places are %+v", u, d.RelatedInformation)
		}
		run := e.lensesOn(u, 3)[0]
		if got := fromJSON[struct{ Target struct{ URI string } }](t, e.reply(e.execute(run)).Result).Target.URI; got != u {
			t.Errorf("%s ran as %s", u, got)
		}
		e.close(u)
		e.expect(u, 0, "")
	}
}

func TestSpellingsOfOneFileAreOneDocument(t *testing.T) {
	e := start(t, plainClient)
	e.open("file:///C:/a+b.lvt", prelude)
	e.change("file:///c%3A/a%2Bb.lvt", 2, object{"text": "#check x"})
	e.expect("file:///C:/a+b.lvt", 2, "unbound")
}

func TestAnUnopenedFileIsSpelledLikeItsNeighbours(t *testing.T) {
	v := &view{documents: map[string]*document{}}
	for _, u := range []spelling{"file:///C:/p+q/é/main.lvt", "untitled:1"} {
		path, _ := pathOf(u)
		v.documents[path] = &document{uri: u, path: path}
	}
	for u, want := range map[spelling]string{
		"file:///c%3A/p%2Bq/%C3%A9/lib.lvt": "file:///C:/p+q/é/lib.lvt",
		"file:///c%3A/p%2Bq/a%20b/%23.lvt":  "file:///C:/p+q/a%20b/%23.lvt",
		"file:///d%3A/lib.lvt":              "file:///d%3A/lib.lvt",
	} {
		if path, _ := pathOf(u); string(v.uriOf(path)) != want {
			t.Errorf("%s is spelled %s, want %s", u, v.uriOf(path), want)
		}
	}
}

func TestNoDiagnosticsOutliveAClose(t *testing.T) {
	e := start(t, plainClient)
	for i := range 50 {
		u := fmt.Sprint("untitled:", i)
		e.open(u, prelude+"#run a ⇒ b\n#check x")
		e.change(u, 2, replace(between(0, 0, 0, 0), " "))
		e.close(u)
	}
	e.open("untitled:last", "")
	e.expect("untitled:last", 1, "")
	ask[any](e, "shutdown", nil)
	last := map[string]string{}
	for _, m := range e.pending("textDocument/publishDiagnostics") {
		p := fromJSON[struct {
			URI         string
			Diagnostics []diagnostic
		}](t, m.Params)
		last[p.URI] = codes(p.Diagnostics)
	}
	if len(last) != 50 {
		t.Errorf("%d documents were cleared", len(last))
	}
	for u, codes := range last {
		if codes != "" {
			t.Errorf("%s is left with %s", u, codes)
		}
	}
}

func (e *editor) watched(u string, kind protocol.FileChangeType) {
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": u, "type": kind}}})
}

func (e *editor) remove(name string) {
	if err := os.RemoveAll(filepath.Join(e.dir, name)); err != nil {
		e.t.Fatal(err)
	}
}

func TestNoDiagnosticsOutliveADelete(t *testing.T) {
	e := start(t, richClient)
	e.next("client/registerCapability")
	u := e.save("dir/a.lvt", "#check x")
	e.open(u, "#check x")
	e.expect(u, 1, "unbound")
	e.watched(u, protocol.FileChangeTypeDeleted) // only a save that renames
	e.remove("dir")
	e.watched(e.uri("dir"), protocol.FileChangeTypeDeleted)
	e.expect(u, 1, "")
	e.change(u, 2, replace(between(0, 0, 0, 0), " "))
	e.expect(u, 2, "unbound")
}

func TestImportersFollowBuffers(t *testing.T) {
	e := start(t, richClient)
	lib := e.save("lib.lvt", prelude)
	e.save("between.lvt", `import "lib.lvt"`)
	main := e.uri("main.lvt")
	e.open(main, "import \"between.lvt\"\n#check c")
	e.expect(main, 1, "unbound")
	e.open(lib, prelude+"const c : X")
	e.expect(main, 1, "")
	e.next("workspace/semanticTokens/refresh")
	e.change(lib, 2, replace(between(2, 6, 2, 7), "d"))
	e.expect(main, 1, "unbound")
	e.change(lib, 3, replace(between(2, 6, 2, 7), "c"))
	e.expect(main, 1, "")
	e.close(lib)
	e.expect(main, 1, "unbound")
}

func TestImportersFollowTheDisk(t *testing.T) {
	for _, watches := range []bool{true, false} {
		t.Run(fmt.Sprint("watching=", watches), func(t *testing.T) {
			t.Parallel()
			e := start(t, plainClient)
			main := e.uri("main.lvt")
			e.open(main, "import \"lib.lvt\"\n#check a")
			then := func(kind protocol.FileChangeType, want string) {
				if watches {
					e.watched(e.uri("lib.lvt"), kind)
				}
				e.eventually(main, 1, want)
			}
			missing := codes(e.diagnostics(main, 1))
			if !strings.HasPrefix(missing, "import") {
				t.Fatalf("a missing file gives %q", missing)
			}
			e.save("lib.lvt", "atom X const a : X")
			then(protocol.FileChangeTypeCreated, "")
			e.save("lib.lvt", "atom X const b : X")
			then(protocol.FileChangeTypeChanged, "unbound")
			e.remove("lib.lvt")
			then(protocol.FileChangeTypeDeleted, missing)
		})
	}
}

func TestACancelledCheckIsNotAResult(t *testing.T) {
	e := start(t, plainClient)
	var text strings.Builder
	text.WriteString(prelude)
	for i := range 2000 {
		fmt.Fprintf(&text, "def f%d : X → X = λx. x\n", i)
	}
	e.open("untitled:big", text.String()+"#check f0 f1")
	for i := range 30 { // each cancels the request, and the server's own check
		e.notify("$/cancelRequest", object{"id": e.begin("textDocument/hover", at("untitled:big", 2002, 7))})
		e.open(fmt.Sprint("untitled:", i), "")
	}
	e.expect("untitled:big", 1, "mismatch")
	if got := e.hoverText("untitled:big", 2002, 7); !strings.Contains(got, "f0 : X → X") {
		t.Errorf("the hover is %q", got)
	}
}

func TestLimits(t *testing.T) {
	e := start(t, plainClient)
	for u, text := range map[string]string{
		"untitled:size":    strings.Repeat(" ", 16<<20+1),
		"untitled:nesting": "#check " + strings.Repeat("(", 10_001) + "0" + strings.Repeat(")", 10_001),
		"untitled:numeral": "#check 10001",
	} {
		e.open(u, text)
		e.expect(u, 1, "limit")
		e.hoverText(u, 0, 9)
		e.change(u, 2, replace(between(0, 0, 1, 0), "#check 1"))
		e.expect(u, 2, "")
	}
}
