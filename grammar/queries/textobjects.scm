; Each capture has Helix's name, then nvim-treesitter's.

[(definition) (lambda)] @function.around @function.outer
(definition body: (_) @function.inside @function.inner)
(lambda body: (_) @function.inside @function.inner)

[(atoms) (symbols) (abbreviation)] @class.around @class.outer
(abbreviation body: (_) @class.inside @class.inner)
(symbols body: (_) @class.inside @class.inner)

; Binders and arguments.
(_ binder: (_) @parameter.inside @parameter.around @parameter.inner)
(head parameter: (_) @parameter.inside @parameter.around @parameter.inner)
(application function: (_) (_) @parameter.inside @parameter.around @parameter.inner)
(call "(" (_) @parameter.inside @parameter.around @parameter.inner)

; Directives, which nvim-treesitter has no name for.
[(check) (run) (normalize) (realize) (fail)] @test.around
(eval) @test.around
(check . (_) @test.inside)
(run . (_) @test.inside)
(eval . (_) @test.inside)
(normalize . (_) @test.inside)
(realize . (_) @test.inside)
(fail . (_) @test.inside)

(binding) @entry.around
(binding ":=" (_) @entry.inside)
(tuple (_) @entry.around @entry.inside)
(list (_) @entry.around @entry.inside)

(comment) @comment.inside @comment.inner
(comment)+ @comment.around @comment.outer
