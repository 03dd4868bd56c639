package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

// fileOperations asks to hear of each source, and each folder, that is about to move.
var fileOperations = &protocol.FileOperationOptions{WillRename: protocol.FileOperationRegistrationOptions{
	Filters: []protocol.FileOperationFilter{
		{Pattern: protocol.FileOperationPattern{Glob: "**/*.lvt", Matches: protocol.FileOperationPatternKindFile}},
		{Pattern: protocol.FileOperationPattern{Glob: "**/*.lvt.md", Matches: protocol.FileOperationPatternKindFile}},
		{Pattern: protocol.FileOperationPattern{Glob: "**", Matches: protocol.FileOperationPatternKindFolder}},
	},
}}

func willRenameFiles(ctx context.Context, r *request, p *protocol.RenameFilesParams) (*protocol.WorkspaceEdit, error) {
	r = r.withFreshDisk()
	moves := map[string]string{}
	for _, file := range p.Files {
		from, err1 := pathOf(spelling(file.OldURI))
		to, err2 := pathOf(spelling(file.NewURI))
		if err := cmp.Or(err1, err2); err != nil {
			return nil, err
		}
		moves[from] = to
	}
	changes, err := r.snapshot.Move(ctx, moves, r.sources(ctx, slices.Collect(maps.Keys(moves))...)())
	if changes == nil {
		return nil, err
	}
	return r.changes(changes), nil
}
