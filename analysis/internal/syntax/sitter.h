#include <stdbool.h>
#include <stdint.h>

// From tree-sitter's api.h.
typedef struct { uint32_t row, column; } TSPoint;
typedef struct {
  uint32_t start_byte, old_end_byte, new_end_byte;
  TSPoint start_point, old_end_point, new_end_point;
} TSInputEdit;
void ts_tree_edit(void *tree, const TSInputEdit *edit);
void *ts_parser_parse_string(void *parser, const void *old_tree, const char *text, uint32_t length);
void ts_tree_delete(void *tree);

// A node of a flattened tree. Nodes stand in preorder, so a node's descendants
// are those between it and `next`.
typedef struct {
  uint32_t start, end, next;
  uint16_t symbol;
  bool missing;
} FlatNode;

// Writes the nodes of a tree, but for its root and comments, if they fit in
// `capacity`. Returns a bound on their number if they might not, their number
// if they do, and -1 if the tree has an error.
int64_t lvtau_flatten(const void *tree, uint16_t comment, FlatNode *nodes, uint32_t capacity);

// Returns how many tokens of `text` the parser takes before it meets an error,
// or -1 if it meets none. A space follows each token, and to read token i as a
// name is an error if keyword[i].
int64_t lvtau_viable_tokens(void *parser, const char *text, uint32_t length, const bool *keyword);
