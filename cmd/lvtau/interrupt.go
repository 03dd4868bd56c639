package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"time"

	"github.com/dustin/go-humanize/english"
)

const (
	doublePress   = 750 * time.Millisecond // two Ctrl-Cs this close end the program
	quitGrace     = 500 * time.Millisecond // for the output to be flushed
	progressAfter = time.Second
	progressEvery = 100 * time.Millisecond
)

var errInterrupted = errors.New("interrupted")

// interrupts turns Ctrl-C into the end of the current run, or else of the
// program. Until the first run, the signal keeps its usual effect.
type interrupts struct {
	quit   context.CancelCauseFunc
	listen sync.Once

	mu      sync.Mutex
	current context.CancelFunc
	staying bool
}

// stay makes Ctrl-C end nothing but a run, for a REPL has definitions to keep.
func (in *interrupts) stay() {
	in.set(nil)
	in.mu.Lock()
	defer in.mu.Unlock()
	in.staying = true
}

func (in *interrupts) set(current context.CancelFunc) {
	in.listen.Do(func() {
		signals := make(chan os.Signal, 2)
		signal.Notify(signals, os.Interrupt)
		go in.serve(signals)
	})
	in.mu.Lock()
	defer in.mu.Unlock()
	in.current = current
}

func (in *interrupts) serve(signals <-chan os.Signal) {
	var last time.Time
	for range signals {
		in.mu.Lock()
		if in.current != nil && (in.staying || time.Since(last) > doublePress) {
			in.current()
		} else if !in.staying {
			in.quit(errInterrupted)
			time.AfterFunc(quitGrace, func() { os.Exit(exitInterrupted) })
		}
		in.mu.Unlock()
		last = time.Now()
	}
}

// watch calls run with a context that Ctrl-C cancels, and with a function that
// shows its progress under a label. That function also lets out the results of
// earlier runs, which a quick run leaves in the buffer.
func (c *console) watch(ctx context.Context, label string, run func(ctx context.Context, progress func(steps int64))) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	c.interrupts.set(cancel)
	defer c.interrupts.set(nil)

	start := time.Now()
	next := start.Add(progressAfter)
	run(ctx, func(steps int64) {
		c.flush()
		if now := time.Now(); c.err.escapes && now.After(next) {
			next = now.Add(progressEvery)
			c.err.report(visible(fmt.Sprintf("%s %s in %.1f s; Ctrl-C ends this run", label, english.Plural(int(steps), "step", ""), now.Sub(start).Seconds())))
		}
	})
	c.err.erase()
}
