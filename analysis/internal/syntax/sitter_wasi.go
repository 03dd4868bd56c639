//go:build !cgo

//revive:disable:var-naming The translator names these methods after WASI's functions.

package syntax

import (
	"encoding/binary"
	"time"

	"github.com/lvtau/lvtau/analysis/internal/syntax/translated"
)

// startModule returns a new instance of the module, ready to be called.
func startModule() *translated.Module {
	system := new(wasi)
	system.module = translated.New(system)
	system.module.X_initialize()
	return system.module
}

// wasi is the system that C's library sees: a clock for timeouts, and no files.
type wasi struct{ module *translated.Module }

const errBadFile = 8

// Tree-sitter takes a time in the first second for no time at all.
var wasiEpoch = time.Now().Add(-time.Second)

func (w *wasi) Xclock_time_get(_ int32, _ int64, result int32) int32 {
	binary.LittleEndian.PutUint64((*w.module.Xmemory().Slice())[uint32(result):], uint64(time.Since(wasiEpoch)))
	return 0
}

func (*wasi) Xfd_close(int32) int32                      { return errBadFile }
func (*wasi) Xfd_seek(int32, int64, int32, int32) int32  { return errBadFile }
func (*wasi) Xfd_write(int32, int32, int32, int32) int32 { return errBadFile }
