package lsp

import (
	"context"
	"strings"

	"github.com/lvtau/lvtau/analysis"
)

type abbreviation struct {
	Name   string `json:"name"`
	Symbol string `json:"symbol"`
}

func abbreviations(context.Context, *request, *struct{}) ([]abbreviation, error) {
	var table []abbreviation
	for _, a := range analysis.Abbreviations() {
		table = append(table, abbreviation{strings.TrimPrefix(a.Name, `\`), a.Symbol})
	}
	return table, nil
}
