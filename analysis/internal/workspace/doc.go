// Package workspace keeps the analyses of changing files up to date: their
// identity and text, snapshots, imports, environments and diagnostics. It hands
// out each declaration's analysis and each directive's program, and knows of no
// feature that reads them.
package workspace
