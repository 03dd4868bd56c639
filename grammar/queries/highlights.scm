; Editors disagree on which of two patterns wins, so no node here has two.
; A name in use is left plain where only its binder says what it is: the
; language server's semantic tokens colour those.

(comment) @comment
(string) @string
(numeral) @number @constant.numeric
(hole) @label
(bottom) @type.builtin

["atom" "symbol" "const" "coconst" "type" "def" "import" "let" "in" "catch" "throw"] @keyword
["#assume" "#check" "#run" "#eval" "#normalize" "#realize" "#fail" (untyped)] @keyword.directive
["λ" "μ" "μ̃" "∀" "∃"] @keyword.function
["‖" "·" "→" "↔" "∧" "∨" "¬" "≡" "≢" "+" "×" "⇒" "=" ":=" "@"] @operator
["(" ")" "[" "]" "⟨" "⟩"] @punctuation.bracket
["," "." ":"] @punctuation.delimiter

; Declared names.
(definition name: (name) @function)
(constants name: (name) @constant)
(assume name: (name) @function)
(coconstants name: (name) @constant)
(atoms (head name: (name) @type))
(abbreviation (head name: (name) @type))
(symbols (head name: (name) @constructor))
(head parameter: (name) @type)
(module (name) @namespace)

; Variables and co-variables where they are bound, or thrown to.
(lambda binder: (name) @parameter @variable.parameter)
(typed_binders binder: (name) @parameter @variable.parameter)
(pattern binder: (name) @parameter @variable.parameter)
(let binder: (name) @parameter @variable.parameter)
(mu_tilde binder: (name) @parameter @variable.parameter)
(update binder: (name) @parameter @variable.parameter)
(binding binder: (name) @parameter @variable.parameter)
(mu binder: (name) @label)
(catch binder: (name) @label)
(throw target: (name) @label)

; Names in formulas.
(_ type: (name) @type)
(abbreviation body: (name) @type)
(symbols body: (name) @type)
(binary (name) @type)
(call (name) @type)
(group (name) @type)
(instance (name) @type)
(negation (name) @type)
(predicate (name) @type)
(quantified_binder (name) @type)
(quantifier (name) @type)
