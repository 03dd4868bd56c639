// Package exec carries out what a checked file asks for: it runs, compares,
// traces and steps directives, plays #realize, searches for proofs, and draws
// derivations.
package exec
