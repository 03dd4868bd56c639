package analysis_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/lvtau/lvtau/analysis"
)

func Example() {
	const text = `atom X
const a, b : X
def callcc = λf. μα. ⟨f ‖ (λx. μ_. ⟨x ‖ α⟩) · α⟩
def wrong : X = λx. x
#run callcc (λk. k a b)
`
	ctx := context.Background()
	workspace := analysis.NewWorkspace(analysis.Disk{})
	workspace.SetText("example.lvt", text)
	file, err := workspace.Snapshot().File(ctx, "example.lvt")
	if err != nil {
		log.Fatal(err)
	}

	for _, d := range file.Diagnostics() {
		line, column := file.Position(d.Span.Start)
		fmt.Printf("%d:%d: %s: %s\n", line, column, d.Code, d.Message)
	}
	if sequent, ok := file.SequentAt(strings.Index(text, "⟨x")); ok {
		fmt.Println(sequent)
	}
	for _, d := range file.Directives() {
		result := file.Run(ctx, d, analysis.Options{})
		fmt.Printf("%d: %s after %d Beta steps\n", d.Line, result.Value, result.Beta)
	}
	// Output:
	// 4:17: mismatch: expected `X`, found the function `λx. x`
	// f : (A → B) → A, α : A^⊥, x : A ⊢c ⟨x ‖ α⟩
	// 5: a after 3 Beta steps
}
