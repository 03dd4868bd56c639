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

  test('on a narrow screen it takes turns with the stepper', function()
    local editor = Editor.ready()
    editor:type(':set columns=80<CR>6G\\s')
    editor:sees(see.panels, '⊢l')
    editor:type('\\t')
    editor:sees(see.buffer, 'Step 0')
    assert(not editor:call(see.panels):find('⊢l'))
  end)

  test('the panel does not keep Neovim open', function()
    local editor = Editor.ready({ text = text, options = { sequent = true } })
    editor:sees(see.panels, 'Holes')
    vim.rpcnotify(editor.channel, 'nvim_input', ':quit<CR>')
    assert(vim.wait(60000, function() return editor:exited() end), 'Neovim is still running')
  end)
end
