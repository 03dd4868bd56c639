package analysis

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// mapFS is an FS of texts by path.
type mapFS map[string]string

func (m mapFS) ReadFile(path string) ([]byte, error) {
	text, ok := m[filepath.ToSlash(path)]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

func fileIn(t testing.TB, w *Workspace, path string) *File {
	t.Helper()
	f, err := w.Snapshot().File(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func fileOf(t testing.TB, text string) *File {
	t.Helper()
	return fileIn(t, NewWorkspace(mapFS{"a.lvt": text}), "a.lvt")
}

func errorsOf(f *File) []Diagnostic {
	return slices.DeleteFunc(f.Diagnostics(), func(d Diagnostic) bool { return d.Severity != Error })
}

var marker = regexp.MustCompile(`-- (error|type): (.*)$`)

// TestMarkedFiles checks files in which a line that ends in "-- error: CODE…" has
// just those errors, no other line has one, and "-- type: A" is what its #check
// reports.
func TestMarkedFiles(t *testing.T) {
	paths, _ := filepath.Glob("testdata/check/*.lvt")
	for _, path := range append(paths, "../testdata/cases/second-order.lvt", "../testdata/cases/paper.lvt") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			f := fileIn(t, NewWorkspace(Disk{}), path)
			codes, messages, checked := map[int][]string{}, map[int]string{}, map[int]string{}
			for _, d := range errorsOf(f) {
				line, _ := f.Position(d.Span.Start)
				codes[line] = append(codes[line], d.Code)
				messages[line] += "\n" + d.Message
			}
			for _, d := range f.Directives() {
				if d.Verb == Check && f.Runnable(d) {
					checked[d.Line] = f.inner().CheckedType(innerDirective(d))
				}
			}
			for i, line := range strings.Split(f.Text(), "\n") {
				want := map[string]string{}
				if m := marker.FindStringSubmatch(line); m != nil {
					want[m[1]] = m[2]
				}
				if got := strings.Join(codes[i+1], " "); got != want["error"] {
					t.Errorf("%s:%d: %s\ngot errors [%s]%s", path, i+1, line, got, messages[i+1])
				} else if want["type"] != "" && checked[i+1] != want["type"] {
					t.Errorf("%s:%d: %s\ngot type %s", path, i+1, line, checked[i+1])
				}
			}
		})
	}
}

func TestSimpleTypability(t *testing.T) {
	data, err := os.ReadFile("../testdata/cases/simple-types.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c struct {
			ID, Source string
			Typable    bool
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		errors := errorsOf(fileOf(t, c.Source))
		if c.Typable != (len(errors) == 0) {
			t.Errorf("%s: typable is %v, but the errors are %v", c.ID, c.Typable, errors)
		}
		for _, d := range errors {
			if d.Code != "mismatch" && d.Code != "infinite-type" {
				t.Errorf("%s: %s: %s", c.ID, d.Code, d.Message)
			}
		}
	}
}
