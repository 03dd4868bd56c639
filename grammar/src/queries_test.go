//go:build cgo

package grammar

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	sitter "github.com/smacker/go-tree-sitter"
)

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile("../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// captured returns the nodes that a query captures under a name, in source order, outer ones first.
func captured(t *testing.T, file, name string, root *sitter.Node) (nodes []*sitter.Node) {
	t.Helper()
	query, err := sitter.NewQuery(read(t, "queries/"+file+".scm"), Language())
	if err != nil {
		t.Fatalf("%s.scm: %v", file, err)
	}
	cursor := sitter.NewQueryCursor()
	cursor.Exec(query, root)
	for match, ok := cursor.NextMatch(); ok; match, ok = cursor.NextMatch() {
		for _, c := range match.Captures {
			if query.CaptureNameForId(c.Index) == name && !slices.ContainsFunc(nodes, c.Node.Equal) {
				nodes = append(nodes, c.Node)
			}
		}
	}
	slices.SortFunc(nodes, func(a, b *sitter.Node) int {
		return cmp.Or(cmp.Compare(a.StartByte(), b.StartByte()), cmp.Compare(b.EndByte(), a.EndByte()))
	})
	return nodes
}

func TestCaptures(t *testing.T) {
	for _, example := range strings.Split(strings.TrimSpace(string(read(t, "test/captures.txt"))), "\n\n")[1:] {
		program, expectations, _ := strings.Cut(example, "\n---\n")
		root, err := sitter.ParseCtx(context.Background(), []byte(program), Language())
		if err != nil || root.HasError() {
			t.Fatalf("%s does not parse: %v", program, err)
		}
		for want := range strings.SplitSeq(expectations, "\n") {
			got := strings.Fields(want)[:2]
			for _, node := range captured(t, got[0], got[1], root) {
				got = append(got, "«"+node.Content([]byte(program))+"»")
			}
			if got := strings.Join(got, " "); got != want {
				t.Errorf("%s\n got %s\nwant %s", program, got, want)
			}
		}
	}
}

// A declaration that is added to the grammar must be added to the queries.
func TestEveryDeclarationFoldsAndIndents(t *testing.T) {
	// The first two fit on a line, and #fail leaves the work to the declaration in it.
	exempt := []string{"import", "untyped", "fail", "comment", "ERROR"}
	for _, e := range corpus(t) {
		for file, name := range map[string]string{"folds": "fold", "indents": "indent"} {
			nodes := captured(t, file, name, e.root)
			for i := range int(e.root.NamedChildCount()) {
				if n := e.root.NamedChild(i); !slices.Contains(exempt, n.Type()) && !slices.ContainsFunc(nodes, n.Equal) {
					t.Errorf("%s: %s.scm leaves out (%s)", e.title, file, n.Type())
				}
			}
		}
	}
}

func TestManifestNamesTheGrammarAndItsQueries(t *testing.T) {
	var manifest struct {
		Grammars []struct{ Name, Highlights, Locals string }
	}
	var generated struct{ Name string }
	for path, into := range map[string]any{"tree-sitter.json": &manifest, "src/grammar.json": &generated} {
		if err := json.Unmarshal(read(t, path), into); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
	if len(manifest.Grammars) != 1 || manifest.Grammars[0].Name != generated.Name {
		t.Fatalf("the manifest has %v, and the grammar is %s", manifest.Grammars, generated.Name)
	}
	for _, path := range []string{manifest.Grammars[0].Highlights, manifest.Grammars[0].Locals} {
		if _, err := sitter.NewQuery(read(t, path), Language()); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}
