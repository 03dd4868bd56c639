-- A program typed key by key. The pause at each word's end lets the server answer and a menu open.
local Editor = require('editor')
local see = require('probes')

local program = table.concat(vim.fn.readfile('testdata/editors/typed.lvt'), '\n')
local names = { ['λ'] = '\\lam', ['α'] = '\\alpha', ['∨'] = '\\vee', ['¬'] = '\\neg' }

---@param editor test.Editor
local function type_program(editor)
  editor:type('i')
  for key in program:gsub('λ_', '\\lam <BS>_'):gsub('λrefute', '\\lam <BS>refute'):gsub('<BS>', '\b')
    :gsub('[\194-\244][\128-\191]+', names):gmatch('.') do
    vim.wait(key:find('%w') and 10 or key == '\n' and 400 or 100)
    editor:type(({ ['\n'] = '<CR>', ['\b'] = '<BS>' })[key] or key)
  end
  editor:type('<Esc>')
  editor:equals(see.buffer, program)
  editor:sees(see.margin, '8: ⇒ fails', '9: ⇒ holds')
  editor:equals(see.diagnostics, '')
end

return function(test)
  test('the text is whole', function()
    type_program(Editor.ready({ text = '', options = { sequent = true } }))
  end)

  test('the text is whole with a menu that opens by itself', function()
    local editor = Editor.ready({ text = '' })
    editor:type(':set autocomplete complete=o completeopt=menuone,noselect<CR>')
    editor:type(':autocmd CompleteChanged * let g:menu = v:true<CR>')
    type_program(editor)
    assert(editor:call(function() return vim.g.menu end), 'no menu opened')
  end, 'from 0.12')
end
