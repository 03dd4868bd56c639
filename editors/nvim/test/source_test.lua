-- A source buffer with the plugin.
local Editor = require('editor')
local see = require('probes')

return function(test)
  test('hover, and an error that comes and goes', function()
    local editor = Editor.ready()
    editor:go('μ̃[x]')
    editor:type('K')
    editor:sees(see.panels, '⊢E μ̃[x]', ': X^⊥')
    editor:go('x]⟩ ⇒')
    editor:type('sμ̃<Esc>')
    editor:sees(see.diagnostics, '8: ')
    editor:type('sx<Esc>')
    editor:equals(see.diagnostics, '')
  end)

  test('the server follows edits among combining and astral characters', function()
    local editor = Editor.ready({ text = 'atom X\nconst 𝕒, 𝕓 : X\n#run ⟨𝕒 ‖ μx. ⟨x ‖ tp⟩⟩ ⇒ 𝕒' })
    editor:sees(see.diagnostics, '3: ')
    editor:go('x. ')
    editor:type('i<C-v>u0303<Esc>')
    editor:equals(see.diagnostics, '')
    editor:type(':3s/𝕒/𝕓/g<CR>yyp:s/x/𝕩/g<CR>\\r')
    editor:sees(see.panels, '✓ 𝕓')
    editor:equals(see.diagnostics, '')
  end)

  test('lenses and results follow edits', function()
    local editor = Editor.ready({ text = 'atom X\nconst a, b : X\n#run a' })
    editor:sees(see.margin, '3: ▶ Run | Trace | Compare | Derivation')
    editor:type('Go#run (λx. b) a<Esc>kdd')
    editor:sees(see.margin, '3: ⇒ b')
    editor:type('dd')
    editor:equals(see.margin, '')
  end)

  test('a lens runs its directive', function()
    local editor = Editor.ready()
    editor:run_lens(11, 1)
    editor:sees(see.panels, '✓ a', '3 Beta')
    editor:sees(see.margin, '11: ▶ Run')
  end)

  test('a code action opens the same view as its lens', function()
    local editor = Editor.ready()
    editor:call(function()
      vim.ui.select = function(actions, options, choose)
        choose(vim.tbl_filter(function(action) return options.format_item(action):find('^Trace') end, actions)[1])
      end
    end)
    editor:type('11G:lua vim.lsp.buf.code_action()<CR>')
    editor:sees(see.buffer, '#run let f', 'Event 0')
  end)

  test('an endless run can be cancelled', function()
    local settings = { maxSteps = 1e15 }
    local editor = Editor.ready({ text = '#untyped\n#run (λx. x x) (λx. x x)', options = { settings = settings } })
    local function is_running(wanted)
      for _, request in pairs(require('lvtau.server').client().requests) do
        if request.method == 'workspace/executeCommand' then
          return wanted
        end
      end
      return not wanted
    end
    editor:type('G\\r')
    editor:await('the run', is_running, true)
    editor:type(':Lvtau cancel<CR>')
    editor:await('its end', is_running, false)
    editor:sees(see.messages, 'cancelled')
  end)

  test('a command that cannot be carried out says why', function()
    local editor = Editor.ready()
    editor:type('2G\\r')
    editor:sees(see.messages, 'lvtau: ', 'directive')
    editor:type(':Lvtau rnu<CR>:Lvtau export pdf<CR>:new<CR>:Lvtau run<CR>')
    editor:sees(see.messages, 'there is no `rnu`', '`export` takes derivation or trace', 'a buffer that holds a .lvt')
  end)

  test('a buffer is served under each name that it gets', function()
    local editor = Editor.ready({ text = '' })
    editor:type(':enew<CR>:set filetype=lvtau<CR>i#run first<Esc>:write new.lvt<CR>')
    editor:sees(see.diagnostics, '`first`')
    editor:type(':saveas newer.lvt<CR>ciwsecond<Esc>')
    editor:sees(see.diagnostics, '`second`')
    editor:type(':edit!<CR>')
    editor:sees(see.diagnostics, '`first`')
    editor:type('$athird<Esc>')
    editor:sees(see.diagnostics, '`firstthird`')
  end)

  test('brackets match, comments go on, and all is undone with the file type', function()
    local editor = Editor.ready({ text = '#run ⟨⟨a ‖ b⟩ ‖ c⟩ -- end\n-- one' })
    editor:type('f⟨%')
    editor:sees(see.cursor, ': ⟩ -- end')
    editor:type('GA<CR>two<Esc>')
    editor:sees(see.buffer, '-- one\n-- two')
    editor:sees(see.captures, 'comment')
    editor:type(':set filetype=text<CR>')
    editor:equals(see.captures, '')
    editor:await('no keys', function() return vim.fn.maparg('\\r') == '' and not vim.bo.matchpairs:find('⟨') end)
  end)

  local spellings = 'def f = λx. μα. ⟨x ‖ μ̃y. ⟨? ‖ α⟩⟩ -- c\n#check \\mul. mu a. <2 | mu~ y. c> : A \\/ _|_'

  test('tree-sitter highlights both spellings, and replaces the syntax file', function()
    local editor = Editor.ready({ text = spellings })
    editor:sees(see.captures, 'keyword:def function:f', 'label:α', 'keyword.function:μ̃ ', 'comment:-- c',
      'keyword.directive:#check keyword.function:\\', 'number:2', 'keyword.function:mu~', 'operator:\\/')
    editor:equals(see.syntax, '')
  end)

  test('the syntax file knows arithmetic', function()
    local text = '#assume h : 1 + 2 × 3 ≡ 4 * 5 → 6 == 7 → 8 != 9 → 0 ≢ 1 → 2 ≠ 3\n#eval [(0, 1)]'
    local editor = Editor.ready({ text = text, options = { treesitter = false } })
    editor:sees(see.syntax, 'Directive:#assume', 'Operator:+', 'Operator:×', 'Operator:≡', 'Operator:*', 'Operator:==',
      'Operator:!=', 'Operator:≢', 'Operator:≠', 'Directive:#eval Delimiter:[(')
  end)

  test('a file with a huge line keeps the syntax file', function()
    local editor = Editor.ready({ text = '#check ' .. ('('):rep(2000) .. '0' .. (')'):rep(2000) })
    editor:await('the parser', function() return require('lvtau.treesitter').prepare().state == 'loaded' end)
    editor:equals(see.captures, '')
    editor:await('the syntax', function() return vim.b.current_syntax == 'lvtau' end)
  end)

  test('the syntax file highlights both spellings', function()
    local editor = Editor.ready({ text = spellings, options = { treesitter = false } })
    editor:sees(see.syntax, 'Keyword:def Defined:f Operator:= Binder:λ', 'Operator:‖ Binder:μ̃ ', 'Hole:?',
      'Comment:-- c Directive:#check Binder:\\ Delimiter:. Binder:mu ', 'Numeral:2 Operator:| Binder:mu~',
      'Operator:\\/ Bottom:_|_')
    editor:equals(see.captures, '')
  end)
end
