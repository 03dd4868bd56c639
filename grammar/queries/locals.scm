; A query knows of one namespace, and of no order within a scope. Where that
; misleads, as in `let x = x in x`, the language server is exact.

[
  (source_file)
  (lambda) (let) (catch) (mu) (mu_tilde) (update) (closure)
  (quantifier) (predicate) (atoms) (symbols) (abbreviation)
] @local.scope

(definition name: (name) @local.definition)
(constants name: (name) @local.definition)
(coconstants name: (name) @local.definition)
(assume name: (name) @local.definition)

(_ binder: (name) @local.definition)
(quantified_binder (name) @local.definition)
(head parameter: (name) @local.definition)
(head parameter: (call "(" (name) @local.definition))
(head parameter: (call (call "(" (name) @local.definition)))

(name) @local.reference
