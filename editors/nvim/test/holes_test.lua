local Editor = require('editor')
local see = require('probes')

local header = 'atom X, Y\ndef both : (X → X) → (Y → Y) → X → X = λf _. f\n'

---@param editor test.Editor
---@param piece string of the title of the action that the user picks
local function pick(editor, piece)
  editor:call(function(wanted)
    vim.ui.select = function(actions, options, choose)
      choose(vim.tbl_filter(function(action) return options.format_item(action):find(wanted, 1, true) end, actions)[1])
    end
  end, piece)
end

return function(test)
  test('each is shown once, and two on a line are told apart', function()
    local editor = Editor.ready({ text = header .. 'def g = both ? ?', options = { sequent = true } })
    editor:sees(see.panels, 'Holes  2\nline 3:14  ', 'both ? ?  : X → X\nline 3:16  ', 'both ? ?  : Y → Y')
    editor:type('G$')
    editor:sees(see.panels, 'Goal', '? : Y → Y', 'Other holes  1\n', ': X → X')
    assert(select(2, editor:call(see.panels):gsub('%?[ ?]*: Y → Y', '')) == 1, editor:call(see.panels))
  end)

  test('keys in the source refine and prove', function()
    local editor = Editor.ready({ text = header .. 'def g : X → Y → X = ?' })
    pick(editor, 'λ')
    editor:type('G0\\f')
    editor:sees(see.buffer, 'Y → X = λ', '. ?')
    editor:equals(see.cursor, 'a b.lvt: ?')
    editor:type('\\p')
    editor:equals(see.diagnostics, '')
    editor:type('\\p')
    editor:sees(see.messages, 'no hole on this line')
  end)

  test('keys in the panel act on the hole of their line, or on the goal', function()
    local editor = Editor.ready({ text = header .. 'def g = both ?a ?b', options = { sequent = true } })
    editor:sees(see.panels, 'Holes  2')
    editor:type('<C-w>wGP')
    editor:sees(see.panels, 'Goal', '?a : X → X') -- the one that is left
    pick(editor, 'λ')
    editor:type('ggf')
    editor:sees(see.panels, 'Goal', ': X\n⊢t ? : X')
    editor:type('P')
    editor:equals(see.diagnostics, '')
  end)

  test('a goal with no proof is explained', function()
    local editor = Editor.ready({ text = header .. 'def g : X → Y = ?' })
    editor:type('G\\p')
    editor:sees(see.messages, 'No proof')
  end)

  test('a choice made after an edit changes nothing', function()
    local editor = Editor.ready({ text = header .. 'def g : X → X = ?' })
    editor:call(function()
      vim.ui.select = function(actions, _, choose)
        vim.fn.append(0, '-- meanwhile')
        choose(actions[1])
      end
    end)
    editor:type('G\\f')
    editor:sees(see.messages, 'has changed meanwhile')
    editor:equals(see.buffer, '-- meanwhile\n' .. header .. 'def g : X → X = ?')
  end)
end
