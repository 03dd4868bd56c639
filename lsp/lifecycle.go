package lsp

import (
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

type initializeParams struct {
	Parent   int             `json:"processId"`
	RootURI  spelling        `json:"rootUri"`
	RootPath string          `json:"rootPath"`
	Folders  []folderParams  `json:"workspaceFolders"`
	Options  protocol.LSPAny `json:"initializationOptions"`
	Client   protocol.LSPAny `json:"capabilities"`
	Info     struct {
		Name string `json:"name"`
	} `json:"clientInfo"`
}

type folderParams struct {
	URI spelling `json:"uri"`
}

// A folder is a root of the workspace.
type folder struct {
	uri  spelling
	path string
}

func (s *server) initialize(params []byte) (*protocol.InitializeResult, error) {
	if s.phase.Load() != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize may be sent only once")
	}
	p, err := decode[initializeParams](params)
	if err != nil {
		return nil, err
	}
	switch {
	case len(p.Folders) > 0:
	case p.RootURI != "":
		p.Folders = []folderParams{{p.RootURI}}
	case p.RootPath != "":
		p.Folders = []folderParams{{spelling(uri.File(p.RootPath))}}
	}
	c := newClient(p.Info.Name, p.Client)
	c.settings = s.overlay(defaultSettings, p.Options)
	s.update(func(v *view) {
		v.client, v.settings, v.folders = c, c.settings, foldersOf(p.Folders)
	})
	s.phase.Store(serving)
	s.spawn(s.publishDiagnostics)
	s.spawn(s.runDirectives)
	s.spawn(s.pollDisk)
	s.endWith(p.Parent)
	return &protocol.InitializeResult{
		Capabilities: capabilities(c),
		ServerInfo:   protocol.ServerInfo{Name: "lvtau", Version: protocol.NewOptional(s.options.Version)},
	}, nil
}

func (s *server) initialized(*struct{}) error {
	s.register(protocol.MethodWorkspaceDidChangeConfiguration, nil)
	s.register(protocol.MethodWorkspaceDidChangeWatchedFiles, raw(&protocol.DidChangeWatchedFilesRegistrationOptions{
		Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*.lvt")}, {GlobPattern: protocol.Pattern("**/*.lvt.md")}},
	}))
	s.pullSettings()
	return nil
}

// endWith ends the server once a process has gone. One that cannot be seen to
// begin with, as from inside a container, is not watched.
func (s *server) endWith(pid int) {
	alive := watchProcess(pid)
	if pid <= 0 || !alive() {
		return
	}
	s.spawn(func() {
		for sleep(s.life, pollInterval) {
			if !alive() {
				s.transport.broken()
			}
		}
	})
}

func (s *server) shutdown() (any, error) {
	s.phase.Store(shutDown)
	s.finish()
	return nil, nil
}

type didChangeFoldersParams struct {
	Event struct {
		Added   []folderParams `json:"added"`
		Removed []folderParams `json:"removed"`
	} `json:"event"`
}

func (s *server) didChangeFolders(p *didChangeFoldersParams) error {
	added, removed := foldersOf(p.Event.Added), foldersOf(p.Event.Removed)
	s.update(func(v *view) {
		kept := slices.DeleteFunc(slices.Clone(v.folders), func(f folder) bool {
			return slices.ContainsFunc(removed, func(g folder) bool { return f.path == g.path })
		})
		v.folders = slices.Concat(kept, added)
	})
	return nil
}

func foldersOf(params []folderParams) []folder {
	var folders []folder
	for _, p := range params {
		if path, err := pathOf(p.URI); err == nil {
			folders = append(folders, folder{p.URI, path})
		}
	}
	return folders
}
