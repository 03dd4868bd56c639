package analysis

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"
)

var update = flag.Bool("update", false, "rewrite the expected output of golden tests")

// eachArchive calls report on the first file of each archive in dir, and
// compares what it returns with the archive's last file, "want".
func eachArchive(t *testing.T, dir string, report func(f *File, archive *txtar.Archive) string) {
	paths, _ := filepath.Glob(filepath.Join("testdata", dir, "*.txtar"))
	if len(paths) == 0 {
		t.Fatalf("no archive in %s", dir)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			files := mapFS{}
			for _, f := range archive.Files {
				files[f.Name] = string(f.Data)
			}
			got := report(fileIn(t, NewWorkspace(files), archive.Files[0].Name), archive)
			if *update {
				archive.Files[len(archive.Files)-1].Data = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(files["want"], got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func place(l Location) string {
	line, column := l.File.Position(l.Span.Start)
	return fmt.Sprintf("%s:%d:%d «%s»", l.File.Path(), line, column, l.File.Text()[l.Span.Start:l.Span.End])
}

func describeDiagnostics(f *File) string {
	var b strings.Builder
	for _, d := range f.Diagnostics() {
		fmt.Fprintf(&b, "%s %v[%s]\n  %s\n", place(Location{f, d.Span}), d.Severity, d.Code, strings.ReplaceAll(d.Message, "\n", "\n  "))
		for _, r := range d.Related {
			fmt.Fprintf(&b, "  related %s: %s\n", place(r.Location), r.Message)
		}
		if d.Fix != nil {
			fmt.Fprintf(&b, "  fix %s → %s\n", place(Location{f, d.Fix.Edits[0].Span}), d.Fix.Edits[0].Text)
		}
	}
	for _, d := range f.Directives() {
		if !f.Runnable(d) {
			fmt.Fprintf(&b, "line %d does not run\n", d.Line)
		}
	}
	return b.String()
}

func TestDiagnostics(t *testing.T) {
	eachArchive(t, "diagnostics", func(f *File, _ *txtar.Archive) string { return describeDiagnostics(f) })
}

// TestSequents shows the sequent at each ^ of a comment line, on the line above.
func TestSequents(t *testing.T) {
	eachArchive(t, "sequents", func(f *File, _ *txtar.Archive) string {
		var b strings.Builder
		start, above := 0, ""
		for line := range strings.Lines(f.Text()) {
			if !strings.HasPrefix(line, "--") || strings.Trim(line, "-^ \n") != "" {
				above = line
			} else {
				// μ̃ takes one column.
				column := 0
				for i, r := range above {
					if r == '\u0303' {
						continue
					}
					if column < len(line) && line[column] == '^' {
						s, ok := f.SequentAt(start - len(above) + i)
						fmt.Fprintf(&b, "on %q\n%s", string(r), describeSequent(s, ok))
					}
					column++
				}
			}
			start += len(line)
		}
		return b.String()
	})
}

func describeSequent(s Sequent, ok bool) string {
	if !ok {
		return "  nothing\n"
	}
	text := s.String() + "\n" + s.Category
	for _, field := range [][2]string{{"rule", s.Rule}, {"used at", s.Expected}, {"normal form", s.Normal}, {"cut", s.Cut}, {"binds", s.Binds}, {"doc", s.Doc}} {
		if field[1] != "" {
			text += fmt.Sprintf("; %s %s", field[0], field[1])
		}
	}
	if s.Within != nil {
		text += "\nwithin " + s.Within.String()
	}
	return "  " + strings.ReplaceAll(text, "\n", "\n  ") + "\n"
}
