#include "sitter.h"

#include <stdlib.h>
#include <string.h>

// The part of tree-sitter's api.h that is used here. The Go binding compiles
// the library, but its headers cannot be included from another module.
typedef struct { uint32_t context[4]; const void *id, *tree; } TSNode;
typedef struct { const void *tree, *id; uint32_t context[3]; } TSTreeCursor;
typedef enum { TSLogTypeParse, TSLogTypeLex } TSLogType;
typedef struct { void *payload; void (*log)(void *, TSLogType, const char *); } TSLogger;
void ts_parser_reset(void *);
void ts_parser_set_logger(void *, TSLogger);
void ts_parser_set_cancellation_flag(void *, const size_t *);
const size_t *ts_parser_cancellation_flag(const void *);
TSNode ts_tree_root_node(const void *);
bool ts_node_has_error(TSNode);
uint32_t ts_node_descendant_count(TSNode);
uint32_t ts_node_start_byte(TSNode);
uint32_t ts_node_end_byte(TSNode);
uint16_t ts_node_symbol(TSNode);
TSTreeCursor ts_tree_cursor_new(TSNode);
void ts_tree_cursor_delete(TSTreeCursor *);
TSNode ts_tree_cursor_current_node(const TSTreeCursor *);
bool ts_tree_cursor_goto_first_child(TSTreeCursor *);
bool ts_tree_cursor_goto_next_sibling(TSTreeCursor *);
bool ts_tree_cursor_goto_parent(TSTreeCursor *);

int64_t lvtau_flatten(const void *tree, uint16_t comment, FlatNode *nodes, uint32_t capacity) {
  TSNode root = ts_tree_root_node(tree);
  if (ts_node_has_error(root)) return -1;
  uint32_t bound = ts_node_descendant_count(root);
  if (bound > capacity) return bound;

  // No recursion: while a node is open, its `next` links to its parent.
  const uint32_t none = UINT32_MAX;
  uint32_t count = 0, open = none;
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  for (bool more = ts_tree_cursor_goto_first_child(&cursor); more;) {
    TSNode node = ts_tree_cursor_current_node(&cursor);
    FlatNode flat = {ts_node_start_byte(node), ts_node_end_byte(node), count + 1, ts_node_symbol(node), false};
    if (ts_tree_cursor_goto_first_child(&cursor)) {
      flat.next = open;
      open = count;
      nodes[count++] = flat;
      continue;
    }
    if (flat.symbol != comment) nodes[count++] = flat;
    while (!(more = ts_tree_cursor_goto_next_sibling(&cursor)) && open != none) {
      ts_tree_cursor_goto_parent(&cursor);
      uint32_t parent = nodes[open].next;
      nodes[open].next = count;
      open = parent;
    }
  }
  ts_tree_cursor_delete(&cursor);
  return count;
}

// A recovered tree does not say where the parser first failed, and recovery can
// take very long. The parser's log does say, in time to cancel the parse.
typedef struct {
  const char *rest;  // of the text, after the last token
  const bool *keyword;
  int64_t token;
  size_t failed;
} Watch;

static bool starts_with(const char *s, const char *prefix) { return strncmp(s, prefix, strlen(prefix)) == 0; }

static void watch_log(void *payload, TSLogType type, const char *line) {
  Watch *watch = payload;
  if (type != TSLogTypeParse || watch->failed) return;
  if (starts_with(line, "lexed_lookahead")) {
    watch->token++;
    if (starts_with(line, "lexed_lookahead sym:end,")) return;
    // The lexer reads only what fits, be it `in` as a name or `:` out of `:=`.
    watch->rest += strtoul(strrchr(line, ':') + 1, NULL, 10);
    watch->failed = starts_with(line, "lexed_lookahead sym:ERROR,") || *watch->rest != ' ' ||
                    (watch->keyword[watch->token] && starts_with(line, "lexed_lookahead sym:name,"));
  } else {
    watch->failed = starts_with(line, "detect_error") || starts_with(line, "switch from_keyword");
  }
}

int64_t lvtau_viable_tokens(void *parser, const char *text, uint32_t length, const bool *keyword) {
  Watch watch = {text, keyword, -1, 0};
  const size_t *flag = ts_parser_cancellation_flag(parser);
  ts_parser_set_cancellation_flag(parser, &watch.failed);
  ts_parser_set_logger(parser, (TSLogger){&watch, watch_log});
  ts_tree_delete(ts_parser_parse_string(parser, NULL, text, length));
  ts_parser_set_logger(parser, (TSLogger){NULL, NULL});
  ts_parser_set_cancellation_flag(parser, flag);
  ts_parser_reset(parser);
  return watch.failed ? watch.token : -1;
}
