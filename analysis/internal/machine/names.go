package machine

import (
	"maps"

	"github.com/lvtau/lvtau/analysis/internal/core"
	"github.com/lvtau/lvtau/analysis/internal/notation"
)

// names renames binders apart. Each gets a new Name as it enters the store,
// spelled as in the source the first time and with a subscript after that, so
// that one text means one binding throughout a run.
type names struct {
	source     map[string]bool     // every text in the program; never changes
	written    map[string]bool     // those of them that the user wrote; never changes
	free       map[*core.Name]bool // its constants and assumptions; never changes
	used       map[string]bool     // those of them that are constants or have entered the store
	subscripts core.Subscripts
	waiting    map[int64]bool // the frames that were never entered, by their Forced
	alphas     int            // the last subscript of a name that the user has spelled α, plus one
	copied     int64          // how many phrases Restore has renamed
}

// start returns l with the names that it prints with, and enters its store.
func (n *names) start(l *core.Closure) *core.Closure {
	*n = names{map[string]bool{}, map[string]bool{}, map[*core.Name]bool{}, map[string]bool{}, core.Subscripts{}, map[int64]bool{}, 0, 0}
	spelling := core.Respell(l)
	for _, constant := range core.Free(l) {
		delete(spelling, constant)
		n.free[constant], n.used[constant.Text] = true, true
	}
	for old, respelled := range spelling {
		respelled.Invented = old.Invented
	}
	l = core.Rename(l, spelling)
	note := func(name *core.Name) {
		n.source[name.Text] = true
		n.written[name.Text] = n.written[name.Text] || !name.Invented
	}
	core.Walker{Bind: note, Unbind: note, Use: note}.Walk(l)
	return core.Rename(l, n.renew(map[*core.Name]*core.Name{}, l.Store))
}

func (n *names) clone() names {
	return names{n.source, n.written, n.free, maps.Clone(n.used), maps.Clone(n.subscripts), maps.Clone(n.waiting), n.alphas, n.copied}
}

func (n *names) fresh(old *core.Name) *core.Name {
	text := old.Text
	switch {
	case text == "_":
	case n.source[text] && !n.used[text]:
		n.used[text] = true
	default:
		text = n.subscripts.Next(text, func(s string) bool { return n.source[s] })
	}
	name := &core.Name{Text: text, Invented: old.Invented}
	if !old.Invented && (old.Text == "α" || old.Written != "") {
		name.Written = n.nextAlpha()
	}
	return name
}

// nextAlpha numbers the user's α apart from that of each application, which the
// source view does not show.
func (n *names) nextAlpha() string {
	for {
		text := notation.Subscript("α", n.alphas)
		if n.alphas++; text == "α" && !n.constantAlpha() || !n.written[text] {
			return text
		}
	}
}

func (n *names) constantAlpha() bool {
	for name := range n.free {
		if name.Text == "α" {
			return true
		}
	}
	return false
}

// renew adds a fresh name for each binding of tau to the renaming.
func (n *names) renew(to map[*core.Name]*core.Name, tau core.Store) map[*core.Name]*core.Name {
	for _, b := range tau {
		to[b.Name] = n.fresh(b.Name)
	}
	return to
}

// bind renames the binder of μ̃x.c or μα.c.
func (n *names) bind(old *core.Name, c *core.Command) (*core.Name, *core.Command) {
	x := n.fresh(old)
	return x, core.Rename(c, map[*core.Name]*core.Name{old: x})
}

// suspend notes that the frame's names have just left the store.
func (n *names) suspend(frame *core.Update) { n.waiting[frame.Forced] = true }

// resume renames x and τ' in μ̃[x].⟨x‖F⟩τ'. The first time that a frame is
// entered, the names that it took from the store are still apart from all
// others, so it keeps them. Any later entry makes a copy.
func (n *names) resume(frame *core.Update) (renamed *core.Update, copied bool) {
	if n.waiting[frame.Forced] {
		delete(n.waiting, frame.Forced)
		return frame, false
	}
	to := n.renew(map[*core.Name]*core.Name{frame.X: n.fresh(frame.X)}, frame.Store)
	renamed, size := core.Copy(frame, to)
	n.copied += int64(size)
	return renamed, frame.Forced != 0
}

// apart gives λx.t an x of its own, since Beta brings a context under it.
func apart(lambda *core.Lambda) *core.Lambda {
	return core.Rename(lambda, map[*core.Name]*core.Name{lambda.X: {Text: lambda.X.Text}})
}
