local Editor = require('editor')
local see = require('probes')

-- What is typed, and the text that results.
local cases = {
  { [[\mutx. \<lt>x \|| \alpha\>]], 'μ̃x. ⟨x ‖ α⟩' },
  { [[\mu\alpha. \mutilde[x]. \lamy\_1. \neg(A) \to \bot]], 'μα. μ̃[x]. λy₁. ¬(A) → ⊥' },
  { [[catch \beta. (\kappa) \cdot \alpha<Tab>b]], 'catch β. (κ) · α  b' },
  { [[\forallA. A \->\Gamma<CR>\=>x]], '∀A. A →Γ\n⇒x' },
  { [[-- see \tau.]], '-- see τ.' },
  { [[\mux<BS>t y]], 'μ̃ y' },
  { [[\to<C-v> a]], [[\to a]] },
}

local ascii = {
  [[\x. x]], [[\f x. f x]], [[\_. a]], [[\mul total. mul]], [[\num. num]], [[def f = \eta. eta]], [[\pi' pi2. pi']],
  [[A \/ B /\Gamma ]], [[import "dir\pi x.lvt"]], [[\(x : A). x]],
}

return function(test)
  test('names become symbols, and ASCII source stays', function()
    local editor = Editor.ready({ text = '' })
    for _, case in ipairs(vim.list_extend(vim.tbl_map(function(text) return { text, text } end, ascii), cases)) do
      editor:type('ggdGi' .. case[1] .. '<Esc>')
      editor:equals(see.buffer, case[2])
    end
  end)

  test('a sign needs no further key, and a word waits for one', function()
    local editor = Editor.ready({ text = '' })
    editor:type([[i\<lt>]])
    editor:equals(see.buffer, '⟨')
    editor:type([[\mu]])
    editor:equals(see.buffer, [[⟨\mu]])
    editor:type('t[')
    editor:equals(see.buffer, '⟨μ̃[')
  end)

  test('they repeat and undo with the insertion, and spare old text', function()
    local editor = Editor.ready({ text = [[\to]] })
    editor:type([[A x<Esc>o\mutx \to \alpha<Esc>.]])
    editor:equals(see.buffer, '\\to x\nμ̃x → α\nμ̃x → α')
    editor:type('u')
    editor:equals(see.buffer, '\\to x\nμ̃x → α')
  end)

  test('they can be turned off and listed, and stay out of other files', function()
    local editor = Editor.ready({ text = '', options = { abbreviations = false } })
    editor:type([[i\to <Esc>:Lvtau abbreviations on<CR>a\to <Esc>:Lvtau abbreviations off<CR>a\to <Esc>]])
    editor:equals(see.buffer, [[\to → \to ]])
    editor:type([[:Lvtau abbreviations on<CR>:new<CR>i\to <Esc>]])
    editor:equals(see.buffer, [[\to ]])
    editor:type(':Lvtau abbreviations<CR>')
    editor:sees(see.panels, [[μ̃  \mut]])
  end)
end
