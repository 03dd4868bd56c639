package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/rivo/uniseg"

	"github.com/lvtau/lvtau/analysis"
	"github.com/lvtau/lvtau/analysis/teaching"
)

// A report is what became of one answer.
type report struct {
	Path    string
	Grades  []teaching.Grade
	Imports []string
}

// The statuses that an answer can have on every exercise at once.
const (
	statusUnreadable = "unreadable"
	statusLimit      = "limit"
	statusCopied     = "copied"
	statusMissing    = "missing"
)

// grade carries out check --against.
func (c *console) grade(ctx context.Context, sheetPath string, args []string, timeout time.Duration) {
	sheet := c.openSheet(ctx, sheetPath)
	if sheet == nil {
		return
	}
	canonical := analysis.Disk{}.Canonical
	leadsToSheet := func(path string) bool { return canonical(path) == canonical(sheetPath) }
	isSheet := func(path string) bool { // itself, and not a link that was handed in
		info, err := os.Lstat(path)
		return leadsToSheet(path) && (err == nil && info.Mode().IsRegular() || filepath.Clean(path) == filepath.Clean(sheetPath))
	}
	paths := slices.DeleteFunc(c.expand(args), func(path string) bool { return isSheet(path) && !slices.Contains(args, path) })
	reports, turns := make([]report, len(paths)), make(chan struct{}, min(runtime.GOMAXPROCS(0), 4))
	var all sync.WaitGroup
	for i, path := range paths {
		if leadsToSheet(path) && !isSheet(path) {
			reports[i] = reportOn(sheet, path, statusCopied, "it is a link to the sheet")
			continue
		}
		turns <- struct{}{}
		all.Go(func() {
			reports[i] = gradeApart(ctx, sheet, sheetPath, path, timeout)
			<-turns
		})
	}
	if all.Wait(); ctx.Err() != nil {
		return
	}

	// A folder may also hold the files that its answers import.
	imported := map[string]bool{}
	for _, r := range reports {
		for _, path := range r.Imports {
			imported[canonical(path)] = true
		}
	}
	reports = slices.DeleteFunc(reports, func(r report) bool {
		return imported[canonical(r.Path)] && !slices.Contains(args, r.Path) && r.count(statusMissing) == len(r.Grades)
	})

	for _, r := range reports {
		if r.count(statusUnreadable) > 0 {
			c.fail(exitUsage)
		} else if r.count(teaching.Passed) < len(r.Grades) {
			c.fail(exitFailed)
		}
	}
	if c.json {
		c.emitGrades(reports)
	} else if len(reports) > 0 {
		c.out.gradeTable(sheet.Exercises(), reports)
		c.out.gradeReasons(reports)
	}
}

// openSheet returns nil, having complained, unless the sheet has exercises and no error.
func (c *console) openSheet(ctx context.Context, path string) *teaching.Sheet {
	f := c.open(ctx, path)
	if f == nil {
		return nil
	}
	sheet, errors := teaching.ReadSheet(f)
	for _, d := range errors {
		c.diagnostic(c.out, f, d)
	}
	switch {
	case sheet == nil:
		c.complain(exitUsage, "the sheet %s has errors, so no answer was checked", path)
	case len(sheet.Exercises()) == 0:
		c.complain(exitUsage, "%s has no exercise: a sheet is a .lvt.md file with blocks marked `lvtau solution` or `lvtau exercise`", nameOf(f))
		return nil
	}
	return sheet
}

func (r report) count(status string) (n int) {
	for _, g := range r.Grades {
		if g.Status == status {
			n++
		}
	}
	return n
}

type jsonGrade struct {
	Kind     string `json:"kind"`
	File     string `json:"file"`
	Exercise string `json:"exercise"`
	Passed   bool   `json:"passed"`
	Status   string `json:"status"`
	Reason   string `json:"reason,omitempty"`
	Line     int    `json:"line,omitempty"`
	Column   int    `json:"column,omitempty"`
}

func (c *console) emitGrades(reports []report) {
	for _, r := range reports {
		for _, g := range r.Grades {
			c.emit(jsonGrade{"exercise", r.Path, g.Exercise, g.Status == teaching.Passed, g.Status, g.Reason, g.Line, g.Column})
		}
	}
}

// oneLine keeps a student's file name from forging a row.
var oneLine = strings.NewReplacer("\n", "␊", "\t", "␉")

func (s *stream) gradeTable(exercises []string, reports []report) {
	rows := [][]string{slices.Concat([]string{"answer", "passed"}, exercises)}
	for _, r := range reports {
		row := []string{visible(oneLine.Replace(r.Path)), fmt.Sprintf("%d/%d", r.count(teaching.Passed), len(r.Grades))}
		for _, g := range r.Grades {
			if g.Status == teaching.Passed {
				g.Status = "✓"
			}
			row = append(row, g.Status)
		}
		rows = append(rows, row)
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], uniseg.StringWidth(cell))
		}
	}
	for n, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-uniseg.StringWidth(cell)+2)
			switch {
			case n == 0:
				cell = s.paint(bold, cell)
			case i > 1 && cell == "✓":
				cell = s.paint(green, cell)
			case i > 1:
				cell = s.paint(red, cell)
			}
			line.WriteString(cell + padding)
		}
		fmt.Fprintln(s, strings.TrimRight(line.String(), " "))
	}
}

func (s *stream) gradeReasons(reports []report) {
	for _, r := range reports {
		if r.count(teaching.Passed) < len(r.Grades) {
			fmt.Fprintln(s)
		}
		for _, g := range r.Grades {
			at, reason := oneLine.Replace(r.Path)+":", visible(oneLine.Replace(g.Reason))
			if g.Status == statusLimit || g.Status == statusUnreadable {
				fmt.Fprintf(s, "%s %s: %s\n", s.paint(faint, at), g.Status, reason)
				break
			}
			if g.Line > 0 {
				at += fmt.Sprintf("%d:%d:", g.Line, g.Column)
			}
			if g.Status != teaching.Passed {
				fmt.Fprintf(s, "%s %s: %s: %s\n", s.paint(faint, at), s.paint(bold, g.Exercise), g.Status, reason)
			}
		}
	}
}
