//go:build js

// Command server is the playground's language server, for a Web Worker. It
// hands each message to the worker's function lvtauSend, and defines
// lvtauReceive for those that come in. Both take the JSON as a string.
package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"syscall/js"

	"github.com/lvtau/lvtau/lsp"
)

var version = "devel" // set by the linker

func main() {
	in := newInbox()
	js.Global().Set("lvtauReceive", js.FuncOf(func(_ js.Value, args []js.Value) any {
		in.add(args[0].String())
		return nil
	}))
	replies, out := io.Pipe()
	go forward(bufio.NewReader(replies))
	os.Exit(lsp.Serve(context.Background(), in, out, lsp.Options{Version: version}))
}

// An inbox frames messages for the server. Adding never waits, since all of the
// worker stands still until a callback returns.
type inbox struct {
	filled *sync.Cond
	data   []byte
}

func newInbox() *inbox { return &inbox{filled: sync.NewCond(new(sync.Mutex))} }

func (in *inbox) add(message string) {
	in.filled.L.Lock()
	defer in.filled.L.Unlock()
	in.data = fmt.Appendf(in.data, "Content-Length: %d\r\n\r\n%s", len(message), message)
	in.filled.Signal()
}

func (in *inbox) Read(p []byte) (int, error) {
	in.filled.L.Lock()
	defer in.filled.L.Unlock()
	for len(in.data) == 0 {
		in.filled.Wait()
	}
	n := copy(p, in.data)
	in.data = in.data[n:]
	return n, nil
}

// forward takes the server's messages out of their frames.
func forward(frames *bufio.Reader) {
	for {
		var length int
		if _, err := fmt.Fscanf(frames, "Content-Length: %d\n\n", &length); err != nil {
			panic(err)
		}
		message := make([]byte, length)
		if _, err := io.ReadFull(frames, message); err != nil {
			panic(err)
		}
		js.Global().Call("lvtauSend", string(message))
	}
}
