package core

// The contexts that only a run under another strategy makes. They are not in the
// paper, and cannot be written.
type (
	// Caught is a μ̃x.c that a μ has caught, by value. It stands only in a store.
	Caught struct {
		E *MuTilde
	}
	// Overwrite is [x := □]·F, under olt. It puts a strong value in the place of
	// x's binding, and hands it on to F. It binds nothing.
	Overwrite struct {
		X    *Name
		Rest Forcing
	}
)

func (*Caught) phrase()    {}
func (*Caught) context()   {}
func (*Caught) catchable() {}

func (*Overwrite) phrase()    {}
func (*Overwrite) context()   {}
func (*Overwrite) catchable() {}
func (*Overwrite) forcing()   {}
