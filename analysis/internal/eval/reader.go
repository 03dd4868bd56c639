package eval

import (
	"cmp"

	"github.com/lvtau/lvtau/analysis/internal/core"
)

// A reader turns objects back into phrases. A closure is its source, with each
// free name replaced by that of an entry, which is read in its turn.
type reader struct {
	*machine
	entries map[entryKey]*entry
	queue   []*entry // in the order met
	current *entry   // the one being read

	taken      map[string]bool // the entries' texts
	subscripts core.Subscripts
}

// An entry is a binding of the store that is read back.
type entry struct {
	entryKey
	name  *core.Name
	value core.Phrase
	uses  []*entry
	inner *region // if it is a frame
	state uint8
}

type entryKey struct {
	object word
	region *region
}

// A region is the τ′ of a frame. The nil region is the outermost store.
type region struct {
	outer *region
	depth int
	x     word
	frame *core.Update
}

// maxRegions bounds how deep frames are read back within frames.
const maxRegions = 1000

func newReader(m *machine) *reader {
	return &reader{
		machine: m, entries: map[entryKey]*entry{}, current: new(entry),
		taken: map[string]bool{}, subscripts: core.Subscripts{},
	}
}

func (r *reader) term(p word) core.Term {
	switch r.kind(p) {
	case box:
		return &core.Var{X: r.name(r.field(p, 0), "x")}
	case neutral: // it has no source
		return &core.TermHole{}
	}
	return r.closure(p).(core.Term)
}

func (r *reader) closure(p word) core.Phrase {
	f, given := r.unapply(r.heap[p] & codeMask)
	b, args := r.blocks[f], map[*core.Name]word{}
	source := b.source
	for i := range word(given) {
		lambda := source.(*core.Lambda)
		source, args[lambda.X] = lambda.Body, r.field(p, b.fields+i)
	}
	names, valueOf := map[*core.Name]*core.Name{}, r.environment(p, b)
	for _, x := range core.Free(source) {
		if arg, ok := args[x]; ok {
			names[x] = r.name(arg, x.Text)
		} else if v := r.scope.at(x, b.clock); v != nil {
			names[x] = r.name(valueOf(v), x.Text)
		}
	}
	return core.Rename(source, names)
}

// environment returns the values of the free variables of the closure p,
// whose code is b.
func (r *reader) environment(p word, b *block) func(*variable) word {
	captured := map[*variable]word{}
	for i, v := range b.captured {
		captured[v] = r.field(p, word(i))
	}
	return func(v *variable) word {
		if v.at.home == static {
			return v.at.index
		}
		if value, ok := captured[v]; ok {
			return value
		}
		link := captured[b.chain.self]
		b.chain.path(v.link.depth, func(field word) { link = r.field(link, field) })
		return r.field(link, linkValue)
	}
}

// name returns the name that stands for p where the current entry uses it.
func (r *reader) name(p word, text string) *core.Name {
	b := r.block(p)
	if name := core.NameOf(b.source); name != nil {
		return name
	}
	in := r.current.region
	if r.current.inner != nil {
		in = r.current.inner
	}
	for in != nil && r.order.before(r.place(p), r.place(in.x)) {
		in = in.outer
	}
	if in != nil && in.x == p {
		return in.frame.X
	}
	key := entryKey{p, in}
	if r.entries[key] == nil {
		if r.isStatic(p) && b.name != nil {
			text = b.name.Text
		}
		r.entries[key] = &entry{entryKey: key, name: r.fresh(text)}
		r.queue = append(r.queue, r.entries[key])
	}
	r.current.uses = append(r.current.uses, r.entries[key])
	return r.entries[key].name
}

// entrySize is about how many bytes an entry holds, its phrase included.
const entrySize = 512

func (r *reader) fresh(text string) *core.Name {
	r.memory.charge(entrySize)
	if r.taken[text] {
		text = r.subscripts.Next(text, func(t string) bool { return r.taken[t] })
	}
	r.taken[text] = true
	return &core.Name{Text: text}
}

// store reads the first entries, and leaves holes in the others.
func (r *reader) store(limit int) core.Store {
	root := r.current
	for i := 0; i < len(r.queue); i++ {
		r.current = r.queue[i]
		r.current.value = r.value(r.current.object, i < limit)
		r.poll()
	}
	return arrange(root)
}

func (r *reader) value(p word, read bool) core.Phrase {
	switch k := r.kind(p); {
	case k == stack || k == frame || k == overwrite || k == receiver || k == exit:
		if !read {
			return &core.ContextHole{}
		}
		return r.context(p)
	case !read:
		return &core.TermHole{}
	default:
		return r.term(p)
	}
}

func (r *reader) context(k word) core.Phrase {
	b := r.block(k)
	if b.source != nil {
		return r.closure(k)
	}
	if r.strategy == Need && !r.speculation.copyAll {
		// Only a run that leaves its frames as they were can show them.
		r.speculation.copyAll = true
		r.restart(null)
	}
	switch b.kind {
	case stack:
		return r.stack(k)
	case frame:
		return r.frame(k)
	default: // olt's frames are no contexts of the calculus
		return &core.ContextHole{}
	}
}

func (r *reader) stack(k word) *core.Stack {
	var arg core.Term
	if t := r.field(k, nodeItem-1); r.kind(t) == thunk && r.heap[t]&placed == 0 {
		arg = r.term(t)
	} else {
		arg = &core.Var{X: r.name(t, "x")}
	}
	return &core.Stack{Arg: arg, Rest: &core.CoVar{Alpha: r.name(r.heap[k+nodeRest], "α")}}
}

func (r *reader) frame(k word) core.Phrase {
	x := r.heap[k+nodeItem]
	in := &region{outer: r.current.region, x: x}
	if in.outer != nil {
		in.depth = in.outer.depth + 1
	}
	if in.depth == maxRegions {
		return &core.ContextHole{}
	}
	in.frame = &core.Update{X: r.fresh(cmp.Or(r.block(x).name, &core.Name{Text: "x"}).Text)}
	r.current.inner = in
	if f := r.heap[k+nodeRest]; r.kind(f) == stack {
		in.frame.F = r.stack(f)
	} else {
		in.frame.F = r.block(f).source.(core.Forcing)
	}
	return in.frame
}

// arrange puts each entry in its store, after those that it uses. It returns
// the outermost store, or nil if olt has tied a knot that no store can express.
func arrange(root *entry) (tau core.Store) {
	const open, done = 1, 2
	for path := []*entry{root}; ; {
		e := path[len(path)-1]
		if e.state = open; len(e.uses) > 0 {
			next := e.uses[0]
			if e.uses = e.uses[1:]; next.state == open {
				return nil
			} else if next.state != done {
				path = append(path, next)
			}
			continue
		}
		e.state, path = done, path[:len(path)-1]
		switch {
		case e == root:
			return tau
		case e.region == nil:
			tau = append(tau, core.Bind(e.name, e.value))
		default:
			e.region.frame.Store = append(e.region.frame.Store, core.Bind(e.name, e.value))
		}
	}
}
