// Package repl keeps what was typed so far, and decides when an input is whole.
package repl
