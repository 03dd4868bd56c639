" Highlighting for when the tree-sitter parser is not built, and for hovers.
" A \%C lets a pattern match a letter with its combining marks, as in μ̃.
if exists('b:current_syntax')
  finish
endif

syntax match lvtauDelimiter /[][()⟨⟩<>\u2329\u232a\u3008\u3009,.:]/
syntax match lvtauOperator /[‖|·→↔∧∨¬~⇒=@+×*≡≢≠\u2225\u22c5\u2219]\|!=\|::\|:=\|<\=->\|=>\|\/\\\|\\\//
syntax match lvtauBinder /[λμ∀∃\u00b5\U0001d706\U0001d707]\%C\~\=\|\\\/\@!\|\<mu\>\~\=\|\<\%(forall\|exists\)\>/
syntax match lvtauBottom /⊥\|_|_/
syntax match lvtauNumeral /\<\d\+\>/
syntax match lvtauHole /?\k*/
syntax match lvtauString /"[^"]*"\|“[^”]*”/
syntax match lvtauDirective /#\%(check\|run\|normalize\|realize\|eval\|assume\|fail\|untyped\)\>/
syntax match lvtauTurnstile /⊢[vVtFEeclτ]\=/
syntax keyword lvtauKeyword atom symbol const coconst type import let in catch throw
syntax keyword lvtauKeyword def nextgroup=lvtauDefined skipwhite
syntax match lvtauDefined /\k\+/ contained
syntax match lvtauComment /--.*/ contains=@Spell
syntax region lvtauComment start=/{-/ end=/-}/ contains=@Spell
syntax sync minlines=200

highlight default link lvtauBinder Keyword
highlight default link lvtauBottom Type
highlight default link lvtauComment Comment
highlight default link lvtauDefined Function
highlight default link lvtauDelimiter Delimiter
highlight default link lvtauDirective PreProc
highlight default link lvtauHole Label
highlight default link lvtauKeyword Keyword
highlight default link lvtauNumeral Number
highlight default link lvtauOperator Operator
highlight default link lvtauString String
highlight default link lvtauTurnstile Statement

let b:current_syntax = 'lvtau'
