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

return function(test)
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
