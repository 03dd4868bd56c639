// Package site makes static web pages from programs, literate files and plain
// Markdown. It reads files, and leaves the writing to its caller.
//
// A page that hides solutions is made from the handout alone, so that no
// sequent, result or link can give one away.
package site

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lvtau/lvtau/analysis/internal/exercise"
	"github.com/lvtau/lvtau/analysis/internal/source"
	"github.com/lvtau/lvtau/analysis/internal/std"
	"github.com/lvtau/lvtau/analysis/internal/workspace"
)

// Options say what to publish, and how.
type Options struct {
	Paths      []string // the files, in the order of the contents
	Folders    []string // where they were looked for
	Title      string   // by default, that of the front page
	Style      string   // CSS to follow the site's own
	Playground string   // its URL, which may be relative to the top of the site
	Repository string   // the URL of the common folder, for links to files that are not pages
	Solutions  bool     // show them
	RawHTML    bool     // let that of the prose through
	Library    bool     // publish every standard module, imported or not
	MaxSteps   int64    // of each directive; 0 is DefaultMaxSteps
	MaxMemory  int64
}

// DefaultMaxSteps is lower than that of a run, since a site has many.
const DefaultMaxSteps = 100_000_000

// A Problem is an error or a warning in a file.
type Problem struct {
	File *workspace.File
	workspace.Diagnostic
}

type builder struct {
	Options
	ctx       context.Context
	root      string // the folder that the files have in common, whose layout the site keeps
	disk      workspace.Disk
	workspace *workspace.Workspace

	canonical map[string]string // by path, since each page asks for all that it imports

	pages    []*page
	bySource map[string]*page  // by module, or by canonical path
	taken    map[string]bool   // the paths in the site, in lower case
	copies   map[string]string // the paths in the site of the files that the prose links to
	files    map[string][]byte
	problems []Problem
}

// Build returns the files of a site by their paths, which have slashes. There are
// none if one of the problems is an error.
func Build(ctx context.Context, o Options) (map[string][]byte, []Problem, error) {
	b := &builder{
		Options: o, ctx: ctx, workspace: workspace.NewWorkspace(workspace.Disk{}),
		bySource: map[string]*page{}, taken: map[string]bool{styleSheetPath: true, scriptPath: true},
		canonical: map[string]string{}, copies: map[string]string{}, files: map[string][]byte{},
	}
	if err := errors.Join(checkURL("playground", o.Playground), checkURL("repository", o.Repository)); err != nil {
		return nil, nil, err
	}
	if err := b.load(); err != nil {
		return nil, nil, err
	}
	if b.check(); b.failed() {
		return nil, b.problems, nil
	}
	if err := b.hideSolutions(); err != nil {
		return nil, nil, err
	}
	for i := 0; i < len(b.pages) && ctx.Err() == nil; i++ { // a page may add a module
		b.render(b.pages[i])
	}
	if ctx.Err() != nil || b.failed() {
		return nil, b.problems, ctx.Err()
	}
	return b.files, b.problems, b.layOut()
}

func checkURL(what, address string) error {
	if u, err := url.Parse(address); err != nil || u.Scheme != "" && u.Scheme != "http" && u.Scheme != "https" || u.Fragment != "" {
		return fmt.Errorf("the URL of the %s must be relative or start with http: or https:, and have no #", what)
	}
	return nil
}

// load makes a page of each file, and of each that they import.
func (b *builder) load() error {
	folders := slices.Clone(b.Folders)
	for _, path := range b.Paths {
		f, err := b.read(path)
		if err != nil {
			return err
		}
		b.add(f)
		folders = append(folders, filepath.Dir(path))
	}
	b.root = commonFolder(folders)
	for _, p := range slices.Clone(b.pages) {
		for _, f := range p.file.Imported() {
			b.add(f)
		}
	}
	for _, name := range std.Modules() {
		if b.Library {
			b.module(name)
		}
	}
	b.namePages()
	return b.ctx.Err()
}

func (b *builder) read(path string) (*workspace.File, error) {
	if !isProse(path) {
		return b.workspace.Snapshot().File(b.ctx, path)
	}
	data, err := b.disk.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return workspace.ProseFile(b.ctx, path, data)
}

// check finds the errors of the programs and of their exercises. Holes are part
// of teaching, and get no warning.
func (b *builder) check() {
	for _, p := range b.pages {
		sheet := exercise.Read(p.file)
		for _, d := range slices.Concat(p.file.Diagnostics(), sheet.Errors, sheet.SolutionErrors()) {
			if d.Severity != workspace.Information && d.Code != string(source.Hole) && d.Code != string(source.Open) {
				b.problems = append(b.problems, Problem{p.file, d})
			}
		}
	}
}

func (b *builder) failed() bool {
	return slices.ContainsFunc(b.problems, func(p Problem) bool { return p.Severity == workspace.Error })
}

// hideSolutions gives each page the file that it has once every sheet is replaced by its handout.
func (b *builder) hideSolutions() (err error) {
	if b.Solutions {
		return nil
	}
	for _, p := range b.pages {
		if handout := exercise.Read(p.file).Handout(); handout != p.file.Text() {
			b.workspace.SetText(p.file.Path(), handout)
			p.isHandout = true
		}
	}
	isHandout := func(f *workspace.File) bool { return b.pageOf(f).isHandout }
	for _, p := range b.pages {
		if p.isHandout || slices.ContainsFunc(p.file.Imported(), isHandout) {
			p.solved = p.file
			if p.file, err = b.workspace.Snapshot().File(b.ctx, p.file.Path()); err != nil {
				return err
			}
		}
	}
	return nil
}

// render writes the body of a page. The file with the solutions is gone through
// too: its directives test them, and its lines are those that the author has.
func (b *builder) render(p *page) {
	w := newWriter(b, p, p.file)
	if p.solved != nil {
		trial := newWriter(b, p, p.solved)
		trial.budget = 0
		trial.body()
		b.problems = append(b.problems, trial.problems...)
		w.isHandout = true
	}
	p.body = w.body()
	p.title, p.sections = w.title, w.sections
	if !w.isHandout {
		b.problems = append(b.problems, w.problems...)
	}
	if w.overBudget {
		message := "the page is so large that its later phrases have no sequent, and its later blocks no link to the playground\nSplit the file."
		b.problems = append(b.problems, Problem{p.file, workspace.Diagnostic{Severity: workspace.Warning, Code: string(source.Limit), Message: message}})
	}
}

// A writer makes the body of one page.
type writer struct {
	*builder
	page      *page
	file      *workspace.File
	isHandout bool // solutions are hidden, in the file or in one that it imports

	title    string
	sections []link
	problems []Problem

	anchors             map[string]int // how often each has been asked for
	exercises, drawings int            // how many there have been
	budget              int            // the bytes left for sequents and links to the playground
	overBudget          bool
}

// pageBudget bounds what can grow with the square of a file.
const pageBudget = 16 << 20

func newWriter(b *builder, p *page, f *workspace.File) *writer {
	return &writer{builder: b, page: p, file: f, anchors: map[string]int{}, budget: pageBudget}
}

func (w *writer) body() string {
	var out strings.Builder
	if w.page.kind == program {
		w.program(&out)
	} else {
		w.markdown(&out)
	}
	return out.String()
}

func (w *writer) spend(bytes int) {
	w.budget -= bytes
	w.overBudget = w.budget <= 0
}

func (w *writer) report(severity workspace.Severity, at workspace.Span, format string, args ...any) {
	d := workspace.Diagnostic{Span: at, Severity: severity, Code: exercise.Code, Message: fmt.Sprintf(format, args...)}
	w.problems = append(w.problems, Problem{w.file, d})
}
