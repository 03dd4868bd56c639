-- The readings of a derivation, and the links of its conclusions.
local Editor = require('editor')
local see = require('probes')

local program = [[
import std.logic
def deMorgan : ∀A B. ¬(A ∧ B) → ¬A ∨ ¬B =
  λn l r. catch α. l (λa. throw α (r (λb. n (pair a b))))]]

---@param columns integer
---@return test.Editor
local function derive(columns)
  local editor = Editor.ready({ text = program })
  editor:type((':set columns=%d<CR>2G\\d'):format(columns))
  editor:sees(see.buffer, 'Derivation  def deMorgan', '∧I')
  return editor
end

local function fits()
  local tree = vim.fn.getline(2, '$')
  return vim.fn.max(vim.tbl_map(vim.fn.strdisplaywidth, tree)) < vim.fn.winwidth(0)
end

return function(test)
  test('the De Morgan proof is one tree in 100 columns, in the source and the logic view', function()
    local editor = derive(100)
    editor:sees(see.buffer, 'pair a b : A ∧ B', 'throw α', 'catch α', ' : ∀A B. ¬(A ∧ B) → ¬A ∨ ¬B')
    assert(editor:call(fits) and not editor:call(see.buffer):find('D₂'), editor:call(see.buffer))
    editor:type('m')
    editor:sees(see.buffer, 'A, B ⊢ A ∧ B', '⊢ ∀A B. ¬(A ∧ B) → ¬A ∨ ¬B')
    assert(editor:call(fits) and not editor:call(see.buffer):find('D₂'), editor:call(see.buffer))
    editor:type('m')
    editor:sees(see.buffer, '(∀r) ⊢v λn.')
    editor:type('mx')
    editor:sees(see.buffer, [[\documentclass]], 'catch')
  end)

  test('it is laid out again for a narrower screen', function()
    local editor = derive(100)
    editor:type(':set columns=60<CR>')
    editor:await('a narrower tree', fits)
    editor:sees(see.buffer, '∧I')
  end)

  test('a conclusion highlights its source, and <CR> or a click goes there, after an edit too', function()
    local editor = derive(100)
    editor:go('pair a b : A')
    editor:equals(see.marked, 'pair a b')
    editor:type('<CR>')
    editor:equals(see.cursor, 'a b.lvt: pair a b))))')
    editor:equals(see.marked, '')
    editor:type(':s/λb. n (pair a b)/λ𝕓. n (pair a 𝕓)/<CR>ggO-- moved<Esc>')
    editor:sees(see.panels, '\n\n', 'a : A   𝕓 : B')
    editor:click('report', '𝕓) : ⊥')
    editor:equals(see.cursor, 'a b.lvt: n (pair a 𝕓))))')
  end)

  test('in a tree that is set out in parts, the name of a part leads to it', function()
    local editor = Editor.ready({ text = table.concat(vim.fn.readfile('docs/examples/division.lvt'), '\n') })
    editor:go('def tryDivide')
    editor:type(':set columns=100<CR>\\d')
    editor:sees(see.buffer, 'D₂', 'Φ₁')
    editor:click('report', 'D₂')
    editor:equals(see.cursor, 'report: D₂:')
    editor:go('Φ₁')
    editor:type('<CR>')
    editor:sees(see.cursor, 'report: Φ₁ = ')
  end)

  test('a def has the lens, and the commands take a view', function()
    local editor = Editor.ready({ text = program })
    editor:sees(see.margin, '2: Derivation')
    editor:call(function() vim.ui.select = function(lenses, _, choose) choose(lenses[1]) end end)
    editor:type('2G\\l')
    editor:sees(see.buffer, '∧I')
    editor:type('q:Lvtau derive logic<CR>')
    editor:sees(see.buffer, 'A, B ⊢ A ∧ B')
    editor:type('q:Lvtau export derivation ++view=logic a proof.txt<CR>')
    editor:sees(see.messages, 'wrote a proof.txt')
    assert(table.concat(vim.fn.readfile(editor.dir .. '/a proof.txt')):find('A, B ⊢ A ∧ B', 1, true))
    editor:type(':Lvtau export derivation ++view=tree<CR>')
    editor:sees(see.messages, '`++view=` takes source or logic or machine')
  end)
end
