[
  (atoms) (symbols) (constants) (coconstants) (abbreviation) (definition)
  (assume) (eval)
  (check) (run) (normalize) (realize)
  (tuple) (list)
  (parenthesized) (group) (command) (binding)
  (comment)
] @fold

(source_file (import)+ @fold)
