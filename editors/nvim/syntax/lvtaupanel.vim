" The notation in the panels. They also hold prose, so no word is a keyword.
if exists('b:current_syntax')
  finish
endif

syntax match lvtauPanelDelimiter /[⟨⟩]/
syntax match lvtauPanelOperator /[‖·→↔∧∨¬⇒+×≡≢]\|:=\|\^⊥/
syntax match lvtauPanelBinder /[λμ∀∃]\%C/
syntax match lvtauPanelTurnstile /⊢[vVtFEeclτ]\=/
syntax match lvtauPanelBranch /[│├└]/
syntax match lvtauPanelRule /\%(^\|[├└] \)\@4<=(\S\+)/

highlight default link lvtauPanelBranch LvtauDim
highlight default link lvtauPanelBinder Keyword
highlight default link lvtauPanelDelimiter Delimiter
highlight default link lvtauPanelOperator Operator
highlight default link lvtauPanelRule LvtauRule
highlight default link lvtauPanelTurnstile Statement

let b:current_syntax = 'lvtaupanel'
