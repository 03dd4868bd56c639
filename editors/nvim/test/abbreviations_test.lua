local Editor = require('editor')
local see = require('probes')

-- What is typed, and the text that results.
local cases = {
  { [[\mutx. \<lt>x \|| \alpha\>]], 'μ̃x. ⟨x ‖ α⟩' },
  { [[\mu\alpha. \mutilde[x]. \lamy\_1. \neg(A) \to \bot]], 'μα. μ̃[x]. λy₁. ¬(A) → ⊥' },
  { [[catch \beta. (\kappa) \cdot \alpha<Tab>b]], 'catch β. (κ) · α  b' },
  { [[\forallA. A \->\Gamma<CR>\=>x]], '∀A. A →Γ\n⇒x' },
  { [[\negB \to \neg\negp \lnotP(x)]], '¬B → ¬¬p ¬P(x)' },
  { [[-- see \tau.]], '-- see τ.' },
  { [[\mux<BS>t y]], 'μ̃ y' },
  { [[\to<C-v> a]], [[\to a]] },
}

local ascii = {
  [[\x. x]], [[\f x. f x]], [[\_. a]], [[\mul total. mul]], [[\num. num]], [[def f = \eta. eta]], [[\pi' pi2. pi']],
  [[A \/ B /\Gamma ]], [[import "dir\pi x.lvt"]], [[\(x : A). x]], [[\note. note]], [[\func x. x]], [[\muA ]],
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
    editor:type([[i\||]])
    editor:equals(see.buffer, '‖')
    editor:type([[\mu]])
    editor:equals(see.buffer, [[‖\mu]])
    editor:type('t[')
    editor:equals(see.buffer, '‖μ̃[')
  end)

  test('a user adds names, changes them and takes them away', function()
    local own = { N = 'ℕ', phi = 'ϕ', eta = '', ['<<>'] = '◇', no = '¬' }
    local editor = Editor.ready({ text = '', options = { settings = { customAbbreviations = own } } })
    editor:type([[i\N \phi \eta \<lt><lt>> \<lt><lt>x \<lt>y \noA \now \<lt><Esc>]])
    editor:equals(see.buffer, [[ℕ ϕ \eta ◇ ⟨<x ⟨y ¬A \now ⟨]])
  end)

  test('a rename expands them', function()
    local editor = Editor.ready({ text = 'def f = λx. catch k. throw k x' })
    editor:go('k.')
    editor:call(function() vim.ui.input = function(_, confirm) confirm([[\beta\_1]]) end end)
    editor:type(':lua vim.lsp.buf.rename()<CR>')
    editor:equals(see.buffer, 'def f = λx. catch β₁. throw β₁ x')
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
