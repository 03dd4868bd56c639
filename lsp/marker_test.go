package lsp

// A marker test is a text archive in testdata/markers. Its .lvt files are
// written to a folder and opened, unless " (closed)" follows the name.
// capabilities.json and options.json, if present, replace the rich client's.
//
// A marker stands at the end of a line, or alone on a line below it, and is
// taken out before the server sees the text:
//
//	def f = λx. y  --@ hover "λ"  --@ diag "y" unbound
//
// Its first argument picks the first such text in the line; a ‸ in it picks one
// position instead. What each marker reports is compared with the archive's
// file "want", which `go test -update` rewrites. A diagnostic without a diag
// marker fails the test, with -update too.

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/protocol"
	"golang.org/x/tools/txtar"

	"github.com/lvtau/lvtau/analysis"
)

var update = flag.Bool("update", false, "rewrite what the marker tests want")

// markers lists the kinds of marker. Each returns its report.
var markers = map[string]func(*mark) string{
	"diag":    (*mark).diag,
	"hover":   (*mark).hover,
	"request": (*mark).request,
	"lenses":  (*mark).lenses,
	"command": (*mark).command,
	"hints":   (*mark).hints,
	"actions": (*mark).actions,
	"action":  (*mark).action,
}

// A scene is an archive, opened in an editor.
type scene struct {
	*editor
	texts      map[string]*mapper      // by URI
	unexpected map[string][]diagnostic // by URI
}

// A mark is one marker in a scene.
type mark struct {
	*scene
	kind  string
	title string
	uri   string
	place protocol.Range
	args  []string // those after the first
}

func TestMarkers(t *testing.T) {
	paths, _ := filepath.Glob("testdata/markers/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			runArchive(t, path)
		})
	}
}

func runArchive(t *testing.T, path string) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	special := map[string]string{"capabilities.json": richClient, "options.json": "{}", "want": ""}
	for _, f := range archive.Files {
		if _, ok := special[f.Name]; ok {
			special[f.Name] = string(f.Data)
		}
	}
	s := &scene{start(t, special["capabilities.json"], special["options.json"]), map[string]*mapper{}, map[string][]diagnostic{}}
	var marks []*mark
	var opened []string
	for _, f := range archive.Files {
		if _, ok := special[f.Name]; !ok {
			name, closed := strings.CutSuffix(f.Name, " (closed)")
			marks = append(marks, s.load(name, string(f.Data))...)
			if !closed {
				opened = append(opened, s.uri(name))
			}
		}
	}
	for _, u := range opened {
		s.open(u, s.texts[u].text)
	}
	for _, u := range opened {
		s.unexpected[u] = s.settledDiagnostics(u)
	}

	var got strings.Builder
	for _, m := range marks {
		report := strings.NewReplacer(s.uri("")+"/", "", s.dir+string(filepath.Separator), "").Replace(markers[m.kind](m))
		fmt.Fprintf(&got, "@ %s\n%s\n\n", m.title, strings.TrimRight(report, "\n"))
	}
	for u, diagnostics := range s.unexpected {
		for _, d := range diagnostics {
			t.Errorf("unexpected diagnostic at %s: %s: %s", s.show(location{u, d.Range}), d.Code, d.Message)
		}
	}
	want := strings.TrimRight(got.String(), "\n") + "\n"
	if !*update {
		if diff := cmp.Diff(special["want"], want); diff != "" {
			t.Errorf("-want +got (go test -update accepts it):\n%s", diff)
		}
		return
	}
	archive.Files = slices.DeleteFunc(archive.Files, func(f txtar.File) bool { return f.Name == "want" })
	archive.Files = append(archive.Files, txtar.File{Name: "want", Data: []byte(want)})
	if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
		t.Fatal(err)
	}
}

// settledDiagnostics includes the failed tests. They have all been run once
// every hint can be had, and are then part of the next version's diagnostics.
func (s *scene) settledDiagnostics(u string) []diagnostic {
	s.settle(u)
	s.change(u, 2)
	return s.diagnostics(u, 2)
}

var markerArgument = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)

// load takes the markers out of a file, and saves the rest.
func (s *scene) load(name, source string) []*mark {
	var text strings.Builder
	var marks []*mark
	var spans []analysis.Span
	code, start, line := "", 0, 0
	for l := range strings.Lines(source) {
		parts := strings.Split(strings.TrimSuffix(l, "\n"), "--@ ")
		if len(parts) > 1 {
			parts[0] = strings.TrimRight(parts[0], " ")
		}
		if len(parts) == 1 || parts[0] != "" {
			code, start, line = parts[0], text.Len(), line+1
			text.WriteString(code + "\n")
		}
		for _, marker := range parts[1:] {
			title := fmt.Sprintf("%s:%d %s", name, line, strings.TrimSpace(marker))
			words := markerArgument.FindAllString(marker, -1)
			for i, word := range words {
				if unquoted, err := strconv.Unquote(word); err == nil && word[0] == '"' {
					words[i] = unquoted
				}
			}
			if len(words) < 2 || markers[words[0]] == nil {
				s.t.Fatalf("%s: a marker is a known kind and a text", title)
			}
			before, after, cursor := strings.Cut(words[1], "‸")
			i := strings.Index(code, before+after)
			if i < 0 {
				s.t.Fatalf("%s: the line has no such text", title)
			}
			span := analysis.Span{Start: start + i, End: start + i + len(before)}
			if cursor {
				span.Start = span.End
			}
			spans = append(spans, span)
			marks = append(marks, &mark{scene: s, kind: words[0], title: title, uri: s.uri(name), args: words[2:]})
		}
	}
	m := newMapper(text.String(), protocol.PositionEncodingKindUTF16)
	s.texts[s.save(name, m.text)] = m
	for i, span := range spans {
		marks[i].place = m.rangeOf(span)
	}
	return marks
}

// text returns a file of the scene, or one that the server wrote.
func (s *scene) text(u string) *mapper {
	if s.texts[u] == nil {
		path, _ := pathOf(spelling(u))
		data, err := os.ReadFile(path)
		if err != nil {
			s.t.Fatal(err)
		}
		s.texts[u] = newMapper(string(data), protocol.PositionEncodingKindUTF16)
	}
	return s.texts[u]
}

// show writes a location as its file, its line and column from 1, and its text.
func (s *scene) show(l location) string {
	m := s.text(l.URI)
	span := m.span(l.Range)
	name, ours := strings.CutPrefix(l.URI, s.uri("")+"/")
	if !ours {
		return fmt.Sprintf("…/%s %q", filepath.Base(name), m.text[span.Start:span.End])
	}
	return fmt.Sprintf("%s:%d:%d %q", name, l.Range.Start.Line+1, l.Range.Start.Character+1, m.text[span.Start:span.End])
}

// params names the mark's document, the start of its text, and its range.
func (m *mark) params() object {
	return object{"textDocument": object{"uri": m.uri}, "position": m.place.Start, "range": m.place}
}

// diag "text" code: a diagnostic of that code covers exactly the text.
func (m *mark) diag() string {
	all := m.unexpected[m.uri]
	i := slices.IndexFunc(all, func(d diagnostic) bool { return d.Range == m.place && slices.Contains(m.args, d.Code) })
	if i < 0 {
		m.t.Errorf("%s: no such diagnostic", m.title)
		return ""
	}
	report := []string{"", "error", "warning", "information"}[all[i].Severity] + ": " + all[i].Message
	for _, related := range all[i].RelatedInformation {
		report += fmt.Sprintf("\n  %s: %s", m.show(related.Location), related.Message)
	}
	m.unexpected[m.uri] = slices.Delete(all, i, i+1)
	return report
}
