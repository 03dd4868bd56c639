package lsp

import (
	"context"
	"errors"
	"io/fs"

	"go.lsp.dev/uri"
)

type moduleParams struct {
	Name string `json:"name"`
}

type moduleReply struct {
	URI  uri.URI `json:"uri"`
	Text string  `json:"text"`
}

func standardModule(ctx context.Context, r *request, p *moduleParams) (*moduleReply, error) {
	module, err := r.snapshot.Module(ctx, p.Name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, failf("The standard library has no module `%s`.", p.Name)
	}
	if err != nil {
		return nil, err
	}
	return &moduleReply{r.fileOf(module).uri, module.Text()}, nil
}
