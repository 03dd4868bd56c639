package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/lvtau/lvtau/analysis"
)

// settings are described in docs/protocol.md.
type settings struct {
	MaxSteps  budget `json:"maxSteps"`
	MaxMemory budget `json:"maxMemory"` // in MiB
	Hints     struct {
		Results  bool   `json:"results"`
		Types    bool   `json:"types"`
		Binders  bool   `json:"binders"`
		MaxSteps budget `json:"maxSteps"`
	} `json:"hints"`
	Views []string `json:"views"`

	CustomAbbreviations customAbbreviations `json:"customAbbreviations"`
}

var defaultSettings = func() settings {
	s := settings{MaxSteps: 500_000_000, MaxMemory: 512}
	s.Hints.Results, s.Hints.Types, s.Hints.MaxSteps = true, true, 1_000_000
	return s
}()

// A budget is a positive number, which may be written as 1e9.
type budget float64

// options are those of a run that may take so many steps.
func (s settings) options(steps budget) analysis.Options {
	const most = 1 << 62
	return analysis.Options{MaxSteps: int64(min(steps, most)), MaxMemory: int64(min(s.MaxMemory*(1<<20), most))}
}

// overlay sets the keys that data has, with or without the section around
// them. A bad value keeps the old one, and the user is told.
func (s *server) overlay(base settings, data []byte) settings {
	var outer map[string]json.RawMessage
	if json.Unmarshal(data, &outer) != nil {
		return base // null, or the [] that Lua writes for an empty table
	}
	if section, ok := outer["lvtau"]; ok {
		return s.overlay(base, section)
	}
	ignored := func(key, want string) {
		s.tell(protocol.MessageTypeWarning, fmt.Sprintf("The setting lvtau.%s was ignored: it must be %s.", key, want))
	}
	next := base
	next.Views = slices.Clone(base.Views)
	var wrong *json.UnmarshalTypeError
	if errors.As(json.Unmarshal(data, &next), &wrong) {
		ignored(wrong.Field, map[reflect.Kind]string{
			reflect.Float64: "a number", reflect.Bool: "true or false", reflect.Struct: "an object",
			reflect.Slice: "a list of names", reflect.String: "a list of names",
		}[wrong.Type.Kind()])
	}
	positive := func(key string, value *budget, old budget) {
		if *value < 1 {
			*value = old
			ignored(key, "at least 1")
		}
	}
	positive("maxSteps", &next.MaxSteps, base.MaxSteps)
	positive("maxMemory", &next.MaxMemory, base.MaxMemory)
	positive("hints.maxSteps", &next.Hints.MaxSteps, base.Hints.MaxSteps)
	return next
}

// didChangeConfiguration takes what is pushed. Clients that would rather be
// asked push nothing, or other servers' sections.
func (s *server) didChangeConfiguration(p *protocol.DidChangeConfigurationParams) error {
	var sections map[string]json.RawMessage
	_ = json.Unmarshal(p.Settings, &sections) // anything else has no sections
	if sections["lvtau"] != nil || !s.pullSettings() {
		s.configure(s.configurations.Add(1), p.Settings)
	}
	return nil
}

// pullSettings asks for the configuration, and reports whether the client can be asked.
func (s *server) pullSettings() bool {
	if !s.current.Load().client.supports("workspace.configuration") {
		return false
	}
	n := s.configurations.Add(1)
	s.spawn(func() {
		var sections []protocol.LSPAny
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new("lvtau")}}}
		if s.call(s.life, protocol.MethodWorkspaceConfiguration, params, &sections) == nil && len(sections) == 1 {
			s.configure(n, sections[0])
		}
	})
	return true
}

// configure applies the nth configuration, unless a later one has been announced.
func (s *server) configure(n int64, data []byte) {
	old := s.current.Load()
	next := s.overlay(old.client.settings, data)
	s.update(func(v *view) {
		if n == s.configurations.Load() {
			v.settings = next
		}
	})
	if next.Hints != old.settings.Hints {
		s.refresh("inlayHint")
	}
}
