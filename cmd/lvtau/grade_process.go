package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"runtime/metrics"
	"time"

	"github.com/spf13/cobra"

	"github.com/lvtau/lvtau/analysis"
	"github.com/lvtau/lvtau/analysis/teaching"
)

// Each answer is checked by a process of its own, which can be ended at any
// moment, and whose memory or crash is its own.

func init() { register(gradeOneCommand) }

const gradeOne = "__grade"

func gradeApart(ctx context.Context, sheet *teaching.Sheet, sheetPath, path string, timeout time.Duration) (r report) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	self, err := os.Executable()
	if err != nil {
		return reportOn(sheet, path, statusUnreadable, err.Error())
	}
	child := exec.CommandContext(ctx, self, gradeOne, "--", sheetPath, path)
	if path == "-" {
		child.Stdin, path = os.Stdin, stdinPath
	}
	output, err := child.Output()
	switch {
	case err == nil && json.Unmarshal(output, &r) == nil:
		r.Path = path
		return r
	case ctx.Err() != nil:
		return reportOn(sheet, path, statusLimit, fmt.Sprintf("checking it took more than %v; raise the limit with --timeout", timeout))
	}
	return reportOn(sheet, path, statusLimit, fmt.Sprintf("checking it ended early (%v)", err))
}

// reportOn gives an answer the same status on every exercise.
func reportOn(sheet *teaching.Sheet, path, status, reason string) report {
	r := report{Path: path}
	for _, name := range sheet.Exercises() {
		r.Grades = append(r.Grades, teaching.Grade{Exercise: name, Status: status, Reason: reason})
	}
	return r
}

func gradeOneCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use: gradeOne + " SHEET ANSWER", Hidden: true, Args: cobra.ExactArgs(2),
		Run: func(command *cobra.Command, args []string) {
			sheet := c.openSheet(command.Context(), args[0])
			if sheet == nil {
				return
			}
			done := make(chan report, 1)
			go func() { done <- gradeHere(command.Context(), sheet, args[1]) }()
			heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
			for ticks := time.Tick(20 * time.Millisecond); ; {
				select {
				case r := <-done:
					c.emit(r)
					return
				case <-ticks:
					if metrics.Read(heap); heap[0].Value.Uint64() > analysis.DefaultMaxMemory {
						c.emit(reportOn(sheet, args[1], statusLimit, "checking it took more than 2 GiB of memory"))
						return
					}
				}
			}
		},
	}
}

func gradeHere(ctx context.Context, sheet *teaching.Sheet, path string) (r report) {
	var data []byte
	var err error
	if path == "-" {
		path = stdinPath
		data, err = io.ReadAll(io.LimitReader(os.Stdin, maxInput))
	}
	if err == nil {
		r.Grades, r.Imports, err = sheet.Grade(ctx, path, data)
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if err != nil {
		return reportOn(sheet, path, statusUnreadable, err.Error())
	}
	return r
}
