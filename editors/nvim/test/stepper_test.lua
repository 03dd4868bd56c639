-- The stepper's view of Figure 1.
local Editor = require('editor')
local see = require('probes')

local options = { view = 'machine' }
local forcing = 'atom X\nconst a, b : X\n#run ⟨x ‖ tp⟩[x := μβ. ⟨a ‖ β⟩][unused := b]'

---@param text string? by default, paper.lvt
---@param place string some text of the directive
---@return test.Editor
local function trace(text, place)
  local editor = Editor.ready({ text = text, options = options })
  editor:go(place)
  editor:type('\\t')
  editor:sees(see.panels, 'Step 0')
  return editor
end

return function(test)
  test('the lens opens it, and it steps both ways', function()
    local editor = Editor.ready({ options = options })
    editor:run_lens(6, 2)
    editor:sees(see.buffer, 'Step 0 of 4', 'next: Beta', '⟨λx. x ‖ a · κ⟩', 'Store\n  ε')
    editor:type('l')
    editor:sees(see.buffer, 'Step 1 of 4  Beta', '⟨a ‖ μ̃x. ⟨x ‖ κ⟩⟩')
    editor:type('<Right>')
    editor:sees(see.buffer, 'Step 2 of 4  Let', '+ x := a  added')
    editor:type('E')
    editor:sees(see.buffer, 'Step 4 of 4  Restore', 'answer', '⟨a ‖ κ⟩')
    editor:type('hhhlh')
    editor:sees(see.buffer, 'Step 1 of 4  Beta')
    editor:type('S')
    editor:sees(see.buffer, 'Step 0')
  end)

  test('it seeks Beta steps, and takes counts', function()
    local editor = trace(nil, 'let f')
    editor:type('3L')
    editor:sees(see.buffer, '  Beta  3 Beta so far')
    editor:type('H')
    editor:sees(see.buffer, '  Beta  2 Beta so far')
    editor:type('7S2l4h')
    editor:sees(see.buffer, 'Step 5 ')
  end)

  test('the redex is marked, and linked to its source', function()
    local editor = trace(nil, '#run')
    editor:sees(see.redex, 'λx', 'a')
    editor:equals(see.marked, '⟨λx. x ‖ a · κ⟩')
    editor:type('<CR>')
    editor:sees(see.cursor, 'a b.lvt: ⟨λx. x ‖ a · κ⟩')
    editor:type('<C-w>wq')
    editor:equals(see.marked, '')
  end)

  test('the store moves into a frame and comes back, and dead bindings can be hidden', function()
    local editor = trace(forcing, '#run')
    editor:type('l')
    editor:sees(see.buffer, 'LookupX', 'μ̃[x]', '> │ unused := b  suspended', 'Store\n  ε')
    editor:type('E')
    editor:sees(see.buffer, 'Restore', '* x := a  updated', '< unused := b  restored  dead')
    editor:type('d')
    editor:sees(see.buffer, 'Store  live bindings only\n  ε')
  end)

  test('a second entry copies the frame', function()
    local editor = trace(nil, 'let x = catch')
    for step = 1, 100 do
      editor:type('l')
      editor:sees(see.buffer, ('Step %d '):format(step))
      if editor:call(see.buffer):find('\n%+ [^\n]*  copied') then
        return editor:sees(see.buffer, 'Restore', 'entered again')
      end
    end
    error('nothing was copied')
  end)

  test('an endless run opens at once, and its newest bindings stay in view', function()
    local editor = trace('#untyped\n#run (λx. x x) (λx. x x)', '#run')
    editor:type('40L')
    editor:sees(see.buffer, '40 Beta so far')
    editor:await('a fold', function() return vim.fn.foldclosed(vim.fn.search('^Store', 'nw') + 1) > 0 end)
    editor:type('E')
    editor:sees(see.buffer, 'Paused at step')
  end)

  test('it notices an edit, and traces again', function()
    local editor = trace(forcing, '#run')
    editor:type('<C-w>t:s/⟨a/⟨b/<CR>ggO-- moved<Esc><C-w>wl')
    editor:sees(see.buffer, 'The program has changed', 'Step 1')
    editor:type('r')
    editor:sees(see.buffer, 'Step 0', 'x := μβ. ⟨b ‖ β⟩')
  end)
end
