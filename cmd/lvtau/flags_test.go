package main

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]size{ // 0 if it is refused
		"4096": 4096, "10B": 10, "64k": 64 << 10, "500MiB": 500 << 20, "500 MB": 500 << 20, "2G": 2 << 30, "1.5GiB": 3 << 29, "1T": 1 << 40,
		"": 0, "0": 0, "-1": 0, "G": 0, "2X": 0, "1e3": 0, "99999999999T": 0,
	} {
		var got size
		if err := got.Set(text); got != want || (err == nil) != (want != 0) {
			t.Errorf("%q gives %d and error %v, want %d", text, got, err, want)
		}
	}
}

func TestDescribeBuild(t *testing.T) {
	clone := &debug.BuildInfo{GoVersion: "go1.26", Main: debug.Module{Version: "(devel)"}, Settings: []debug.BuildSetting{
		{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.time", Value: "2026-01-02T03:04:05Z"}, {Key: "vcs.modified", Value: "true"},
	}}
	module := &debug.BuildInfo{GoVersion: "go1.26", Main: debug.Module{Version: "v0.2.0"}}
	for got, want := range map[string]string{
		describeBuild("", clone):       "devel (commit 0123456789ab of 2026-01-02, modified, go1.26, ",
		describeBuild("", module):      "v0.2.0 (go1.26, ",
		describeBuild("1.0.0", module): "1.0.0 (go1.26, ",
	} {
		if !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q…", got, want)
		}
	}
}
