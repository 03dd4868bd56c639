-- `lvtau` blocks in Markdown, and .lvt.md files.
local Editor = require('editor')
local see = require('probes')

-- A line that holds CODE is code, and one that holds TEXT is not.
local notes = [[
# TEXT
```lvtau
CODE
```
TEXT
````lvtau ignore
```
CODE
````
~~~ lvtau
CODE
~~~
````markdown
```lvtau
TEXT
```
````
```lvtau2
TEXT
```
1. ```lvtau
   CODE

   CODE
TEXT

> - TEXT
>   ```lvtau
>   CODE
>   ```
>   TEXT

> ```lvtau
> CODE
TEXT

    ```lvtau
    TEXT

```lvtau `TEXT` ```
TEXT]]

local sheet = [[
# 𝔸 sheet, with   odd   spacing and a ? mark

```lvtau
atom X
const a : X
```

> Prove it.
>
> ```lvtau
> def k : X → X → X = ?
> ```

1. Run it:

   ~~~lvtau
   #run   (\x.x)   a
   ~~~

```lvtau ignore
#run   nowhere
```]]

---@param ... string texts, each followed by what replaces it
---@return string
local function sheet_with(...)
  local text, changes = sheet, { ... }
  for i = 1, #changes, 2 do
    text = text:gsub(vim.pesc(changes[i]), changes[i + 1], 1)
  end
  return text
end

local function open_sheet(text)
  return Editor.ready({ name = 'a.lvt.md', text = text or sheet })
end

return function(test)
  test('K and the sequent panel work in a block, and not in the prose', function()
    local editor = open_sheet()
    editor:go('x)')
    editor:type('K')
    editor:sees(see.floats, 'x : X')
    editor:type('0\\s')
    editor:go('x)')
    editor:equals(see.marked, 'x')
    editor:go('? mark')
    editor:sees(see.panels, 'Move the cursor', 'Holes  1\nline 11  ')
    editor:equals(see.marked, '')
  end)

  test('lenses and results stand at their lines, and open the panels', function()
    local editor = open_sheet()
    editor:sees(see.margin, '17: ⇒ a')
    editor:run_lens(17, 2)
    editor:sees(see.buffer, 'Event 0')
    editor:equals(see.marked, [[(\x.x)   a]])
    editor:type('<CR>')
    editor:equals(see.cursor, [[a.lvt.md: (\x.x)   a]])
    assert(not editor:call(see.margin):find('21: '), editor:call(see.margin))
    editor:type('\\d')
    editor:sees(see.buffer, 'Derivation', 'a : X')
    editor:type('<C-w>tggOMore prose.<Esc>18G$r?')
    editor:sees(see.panels, 'Derivation', '?')
    editor:sees(see.margin, '18: ')
  end)

  test('a hole in a quote is refined and proved in place', function()
    local editor = open_sheet()
    editor:call(function() vim.ui.select = function(actions, _, choose) choose(actions[1]) end end)
    editor:type('1G\\p')
    editor:sees(see.messages, 'no hole on this line')
    editor:type('11G\\f')
    editor:sees(see.buffer, '> def k : X → X → X = λ', '. ?\n> ```')
    editor:equals(see.cursor, 'a.lvt.md: ?')
    editor:type('\\p')
    editor:equals(see.diagnostics, '')
    local proof = editor:call(see.buffer):match('X = (λ[^\n]*)')
    editor:equals(see.buffer, sheet_with('X = ?', 'X = ' .. proof))
  end)

  test('formatting keeps the prose, and the > or the indentation of a block', function()
    local first, rest = '(λargument. argument)', ('((λargument. argument) '):rep(3) .. '(a))))'
    local editor = open_sheet(sheet_with('X → X → X = ?', 'X=' .. first .. rest))
    editor:type(':lua (vim.lsp.buf.format or vim.lsp.buf.formatting_sync)()<CR>')
    local broken = ('X =\n>   %s\n>     %s'):format(first, rest)
    editor:equals(see.buffer, sheet_with('X → X → X = ?', broken, [[#run   (\x.x)   a]], [[#run (\x. x) a]]))
  end)

  test('an error is at its line, and so is a fence that is not closed', function()
    local editor = open_sheet(sheet_with('X = ?', 'X = nowhere'))
    editor:equals(see.diagnostics, '11: unbound name `nowhere`')
    editor:type('11GddGo<CR>```lvtau<Esc>')
    editor:sees(see.diagnostics, '23: ', 'closed')
  end)

  test('a .lvt.md file stays Markdown, and gets the server and the keys', function()
    local editor = Editor.ready({ name = 'a.lvt.md', text = notes })
    editor:type(':split plain.md<CR>')
    editor:await('no keys', function() return vim.fn.expand('%') == 'plain.md' and vim.fn.maparg('\\s') == '' end)
    editor:equals(see.servers, 'lvtau: a.lvt.md')
    editor:type(':quit<CR>gg\\s')
    editor:sees(see.panels, 'Move the cursor')
    editor:await('Markdown', function()
      return vim.bo.filetype == 'markdown' and vim.bo.commentstring:find('<!') == 1
    end)
    editor:type(':set filetype=text<CR>')
    editor:await('no keys', function() return vim.fn.maparg('\\s') == '' end)
  end)

  test('abbreviations work in its blocks alone', function()
    local editor = Editor.ready({ name = 'a.lvt.md', text = notes })
    for row, line in ipairs(vim.split(notes, '\n')) do
      editor:type(line:find('[CT][OE][DX][ET]$') and row .. [[GA \to\><Esc>]] or '')
    end
    editor:equals(see.buffer, (notes .. '\n'):gsub('CODE\n', 'CODE →⟩\n'):gsub('TEXT\n', 'TEXT \\to\\>\n'):sub(1, -2))
    editor:type([[:new plain.md<CR>i```lvtau<CR>\to <Esc>]])
    editor:equals(see.buffer, '```lvtau\n\\to ')
  end)

  test('blocks are highlighted in any Markdown file, and start no server', function()
    local text = 'def a\n\n```lvtau\ndef b = 1\n```\n\n- ~~~lvtau ignore\n  atom c\n  ~~~\n\n'
      .. '> ```lvtau\n> import d\n> ```\n\n```other\nconst e\n```'
    local editor = Editor.start({ name = 'plain.md', text = text, env = { XDG_CACHE_HOME = vim.fn.tempname() } })
    editor:equals(see.keywords, '4:def 8:atom 12:import')
    editor:equals(see.servers, '')
  end)

  test('a first block is highlighted once it is typed', function()
    local editor = Editor.start({ name = 'plain.md', text = '' })
    editor:type('i```lvtau<CR>atom X<CR>```<Esc>')
    editor:equals(see.keywords, '2:atom')
  end)
end
