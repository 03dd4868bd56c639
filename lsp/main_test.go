package lsp

import (
	"context"
	"fmt"
	"os"
	"testing"

	"go.uber.org/goleak"
)

// asServer makes the test binary a server on its own standard input and output.
const asServer = "LVTAU_TEST_SERVER"

func TestMain(m *testing.M) {
	if os.Getenv(asServer) != "" {
		os.Exit(Serve(context.Background(), os.Stdin, os.Stdout, Options{}))
	}
	home, err := os.MkdirTemp("", "lvtau-test-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		os.Setenv(name, home)
	}
	goleak.VerifyTestMain(m,
		goleak.IgnoreAnyFunction("os/signal.loop"), // left by the fuzzer
		goleak.Cleanup(func(status int) {
			os.RemoveAll(home)
			os.Exit(status)
		}))
}
