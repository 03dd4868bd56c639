package syntax

import (
	"runtime"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/lvtau/lvtau/analysis/internal/source"
)

// A File is a parsed text. It is cut at the keywords of its declarations, and
// each is parsed alone, so a broken or edited declaration costs only itself.
type File struct {
	Text   string
	Decls  []*Decl // at least one; their texts tile Text
	Starts []int   // where each Decl begins

	uncut *File // the same before stray text was cut off, if any was

	// edited is the tree of the declaration that the last edit touched. It
	// passes from version to version, so a buffer has one C tree at most.
	edited atomic.Pointer[keptTree]
}

// Parse parses text. Errors are in the Decls.
func Parse(text string) *File {
	f := &File{Text: text}
	for at := 0; at < len(text) || len(f.Starts) == 0; at += declarationLength(text[at:]) {
		f.Starts = append(f.Starts, at)
	}
	f.Decls = make([]*Decl, len(f.Starts))
	inParallel(len(f.Decls), func(p *parser, r *repeats, i int) {
		f.Decls[i] = r.declaration(p, f, f.piece(i))
	})
	return f.whole().withoutStrays()
}

// whole returns f, or as much of it as there was memory to parse.
func (f *File) whole() *File {
	if n := slices.Index(f.Decls, nil); n >= 0 {
		return f.Truncated(n)
	}
	return f
}

// Detached returns f without the tree that is kept for the next keystroke, so
// that trying an edit leaves that tree alone.
func (f *File) Detached() *File {
	f = f.atKeywords()
	return &File{Text: f.Text, Decls: f.Decls, Starts: f.Starts}
}

// DeclAt returns the index of the Decl that holds offset, or of the nearest.
func (f *File) DeclAt(offset int) int { return max(sort.SearchInts(f.Starts, offset+1)-1, 0) }

func (f *File) piece(i int) string {
	if i+1 < len(f.Starts) {
		return f.Text[f.Starts[i]:f.Starts[i+1]]
	}
	return f.Text[f.Starts[i]:]
}

// Reparse returns what Parse(text) would, sharing the Decls of f whose text is
// still there. It leaves f valid, and may be called concurrently.
func (f *File) Reparse(text string) *File {
	return f.atKeywords().reparse(text).whole().withoutStrays()
}

func (f *File) reparse(text string) *File {
	if text == f.Text {
		return f
	}
	prefix, suffix := commonEnds(f.Text, text)
	growth := len(text) - len(f.Text)

	// A cut looks a few tokens ahead, so two Decls before the edit may move.
	// Cutting stops once it meets an old cut in the unchanged suffix.
	first, resume := max(f.DeclAt(prefix)-2, 0), len(f.Decls)
	g := &File{Text: text, Starts: append(make([]int, 0, len(f.Starts)+1), f.Starts[:first]...)}
	for at := f.Starts[first]; at < len(text) || len(g.Starts) == 0; at += declarationLength(text[at:]) {
		if at >= len(text)-suffix && at < len(text) {
			if i, found := slices.BinarySearch(f.Starts, at-growth); found {
				resume = i
				break
			}
		}
		g.Starts = append(g.Starts, at)
	}
	recut := len(g.Starts)
	for _, at := range f.Starts[resume:] {
		g.Starts = append(g.Starts, at+growth)
	}
	g.Decls = slices.Concat(f.Decls[:first], make([]*Decl, recut-first), f.Decls[resume:])

	reusable := f.Decls[first:resume]
	if len(reusable) > manyDecls { // those that there is no room to look up are parsed again
		reusable = reusable[:min(len(reusable), source.Room(lookupCost))]
	}
	old := make(map[string][]*Decl, min(len(reusable), recut-first))
	for _, d := range reusable {
		old[d.Text] = append(old[d.Text], d)
	}
	var changed []int
	for i := first; i < recut; i++ {
		if same := old[g.piece(i)]; len(same) > 0 {
			g.Decls[i], old[g.piece(i)] = same[0], same[1:]
		} else {
			changed = append(changed, i)
		}
	}

	kept := f.edited.Swap(nil)
	if kept == nil {
		kept = new(keptTree)
	}
	atEdit := g.DeclAt(prefix)
	inParallel(len(changed), func(p *parser, r *repeats, n int) {
		// A copy, or each Decl would keep alive its version of the whole text.
		i := changed[n]
		if piece := strings.Clone(g.piece(i)); i == atEdit || len(changed) == 1 {
			g.Decls[i] = p.declaration(piece, kept)
		} else {
			g.Decls[i] = r.declaration(p, g, piece)
		}
	})
	g.edited.Store(kept)
	return g
}

// commonEnds measures how a and b agree at their start and, after that, at
// their end. Comparing by blocks is many times faster than by bytes.
func commonEnds(a, b string) (prefix, suffix int) {
	n := min(len(a), len(b))
	for _, block := range []int{1024, 1} {
		for prefix+block <= n && a[prefix:prefix+block] == b[prefix:prefix+block] {
			prefix += block
		}
	}
	for _, block := range []int{1024, 1} {
		for prefix+suffix+block <= n && a[len(a)-suffix-block:len(a)-suffix] == b[len(b)-suffix-block:len(b)-suffix] {
			suffix += block
		}
	}
	return prefix, suffix
}

// inParallel calls work for each number below n, on all cores if n is large.
// It stops early if memory runs short.
func inParallel(n int, work func(p *parser, r *repeats, i int)) {
	const batch, between = 64, 4096 // calls at a time, and between looks at the memory
	var next atomic.Int64
	worker := func() {
		p, r := parsers.Get().(*parser), new(repeats)
		for {
			start := int(next.Add(batch)) - batch
			if start >= n {
				break
			}
			if start > 0 && start%between == 0 && !source.Affords(0, parsingShare) {
				next.Store(int64(n))
				break
			}
			for i := start; i < min(start+batch, n); i++ {
				work(p, r, i)
			}
		}
		parsers.Put(p)
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n/batch) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
}
