; Each capture has Helix's name, then nvim-treesitter's.

[
  (atoms) (symbols) (constants) (coconstants) (abbreviation) (definition)
  (assume) (eval)
  (check) (run) (normalize) (realize)
  (tuple) (list) (pattern)
  (parenthesized) (group) (call) (command) (binding)
] @indent @indent.begin

[")" "]" "⟩"] @outdent @indent.branch

; After a bare `=`, the body is to come on the next line.
([(definition !body) (abbreviation !body)] @extend @indent.begin
  (#set! indent.immediate "1"))

(comment) @indent.auto
