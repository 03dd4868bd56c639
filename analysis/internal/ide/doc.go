// Package ide answers an editor's questions about a file: sequents, completion,
// navigation, actions, outline and formatting. Each query has a file of its
// name, and its parts take that name as a prefix.
package ide
