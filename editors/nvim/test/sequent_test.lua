local Editor = require('editor')
local see = require('probes')

local text = [[
atom X
const 𝕒 : X
def f : (X → X) → X = λg. μα. ⟨𝕒 ‖ μ̃y. ⟨g ‖ y · α⟩⟩
def h : X → X = λz. ?goal]]

return function(test)
  test('the panel follows the cursor', function()
    local editor = Editor.ready({ text = text })
    editor:type('\\s')
    editor:go('· α')
    editor:sees(see.panels, 'Forcing context  level F, rule →l', '\ng : X → X\nα : X^⊥\ny : X\n⊢F y · α : (X → X)^⊥')
    editor:equals(see.marked, 'y · α')
    editor:go('⟨g')
    editor:sees(see.panels, '⊢c ⟨g ‖ y · α⟩', 'cut formula  X → X')
    editor:type('\\s')
    editor:equals(see.panels, '')
    editor:equals(see.marked, '')
  end)

  test('holes are listed, and lead to their goals', function()
    local editor = Editor.ready({ text = text, options = { sequent = true } })
    editor:sees(see.panels, 'Holes  1\nline 4  ?goal : X')
    editor:type('<C-w>wG<CR>')
    editor:equals(see.cursor, 'a b.lvt: ?goal')
    editor:sees(see.panels, 'Goal', 'z : X\n⊢t ?goal : X')
    editor:type('Cnowhere')
    editor:sees(see.panels, 'Messages', 'nowhere')
    assert(not editor:call(see.panels):find('Holes'))
  end)

  test('its text can be copied, and pinned', function()
    local editor = Editor.ready({ text = text, options = { sequent = true } })
    editor:go('?goal')
    editor:sees(see.panels, 'Goal')
    editor:type('<C-w>wp3G2yy<C-w>wggP')
    editor:sees(see.buffer, 'z : X\n⊢t ?goal : X\natom X')
    editor:sees(see.diagnostics, '1: ')
    editor:sees(see.panels, 'Goal')
    editor:type('<C-w>wp')
    editor:sees(see.panels, 'Messages')
  end)

  test('it stays beside the stepper, on any screen and whichever opens first', function()
    for _, columns in ipairs({ 80, 160 }) do
      for _, keys in ipairs({ { '\\s', '\\t' }, { '\\t', '<C-w>t\\s' } }) do
        local editor = Editor.ready()
        editor:type((':set columns=%d<CR>6G%s'):format(columns, keys[1]))
        editor:sees(see.panels, keys[1] == '\\s' and '⊢l' or 'Event 0')
        editor:type(keys[2])
        editor:sees(see.panels, '⊢l', 'Event 0')
        editor:await('the larger part for the stepper', function()
          local function area(win) return vim.fn.winwidth(win) * vim.fn.winheight(win) end
          return area(3) > area(2) and area(2) > 500
        end)
      end
    end
  end)

  test('a connective is explained, with the names of its encoding', function()
    local editor = Editor.ready({ text = 'atom X, Y\ndef f : X ∨ Y → X ∨ Y = λx. x', options = { sequent = true } })
    editor:go('∨')
    editor:sees(see.panels, 'X ∨ Y\n', 'encoding  X ∨ Y = ∀Z. (X → Z)', '\n\n', 'Z is any formula')
  end)

  test('a comment has no sequent', function()
    local editor = Editor.ready({ text = text .. '\n-- the end', options = { sequent = true } })
    editor:go('?goal')
    editor:sees(see.panels, 'Goal')
    editor:type('G$')
    editor:sees(see.panels, 'Move the cursor', 'Holes')
  end)

  test('the panel does not keep Neovim open', function()
    local editor = Editor.ready({ text = text, options = { sequent = true } })
    editor:sees(see.panels, 'Holes')
    vim.rpcnotify(editor.channel, 'nvim_input', ':quit<CR>')
    assert(vim.wait(60000, function() return editor:exited() end), 'Neovim is still running')
  end)
end
