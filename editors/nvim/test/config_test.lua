-- The plugin beside Neovim's own ways to configure a server and to find queries.
local Editor = require('editor')
local manual = require('manual')
local see = require('probes')

local plugin = ('vim.opt.runtimepath:append(%q)\n'):format(Editor.repo .. '/editors/nvim')
local wrong = '#run nowhere'

return function(test)
  test('the lines for a bare server start no second one', function()
    local editor = Editor.ready({ text = wrong, init = plugin .. manual('docs/editors.md', 'start_client') })
    editor:equals(see.servers, 'lvtau: a b.lvt')
    editor:type('A2<Esc>')
    editor:equals(see.diagnostics, '1: unbound name `nowhere2`')
  end, 'before 0.12')

  test('queries are on the runtime path, where a user can replace them', function()
    local own = vim.fn.tempname()
    vim.fn.mkdir(own .. '/queries/lvtau', 'p')
    vim.fn.writefile({ '(numeral) @string' }, own .. '/queries/lvtau/highlights.scm')
    local editor = Editor.ready({ text = '#check 2', init = plugin .. ('vim.opt.runtimepath:prepend(%q)'):format(own) })
    local check = vim.fn.has('nvim-0.8') == 1 and editor.equals or editor.sees -- 0.7 joins all that it finds
    check(editor, see.captures, 'string:2')
    for _, name in ipairs({ 'folds', 'indents', 'locals', 'textobjects' }) do
      editor:await(name, function(query)
        local queries = require('vim.treesitter.query')
        return (queries.get or queries.get_query)('lvtau', query) ~= nil
      end, name)
    end
  end)

  test('vim.lsp.enable leaves one server, for all folders and for no other Markdown', function()
    local editor = Editor.ready({ init = plugin .. 'vim.lsp.enable("lvtau")' })
    editor:type(':call mkdir("other/.git", "p") | split notes.md | split other/c.lvt<CR>i#run nowhere<Esc>')
    editor:sees(see.diagnostics, 'nowhere')
    editor:equals(see.servers, 'lvtau: a b.lvt, c.lvt')
  end, 'from 0.12')

  test("the README's bare server and the plugin share one, which has the user's settings", function()
    local own = [[
      vim.lsp.config('lvtau', {
        settings = { lvtau = { maxSteps = 2 } },
        on_attach = function() vim.g.attached = true end,
      })
    ]]
    local editor = Editor.ready({ init = plugin .. manual('README.md', 'vim.lsp.enable') .. own })
    editor:await("the user's on_attach", function() return vim.g.attached end)
    editor:type('11G\\r')
    editor:sees(see.panels, '2 steps')
    editor:equals(see.servers, 'lvtau: a b.lvt')
  end, 'from 0.12')

  test('a server under the same name, started by hand, is stopped', function()
    local editor = Editor.ready({ text = wrong })
    editor:call(function() vim.lsp.start({ name = 'lvtau', cmd = { 'lvtau', 'lsp' } }) end)
    editor:sees(see.messages, 'stopped a second server')
    editor:equals(see.servers, 'lvtau: a b.lvt')
    editor:equals(see.diagnostics, '1: unbound name `nowhere`')
  end, 'from 0.12')

  test(':lsp restart and :lsp stop are followed', function()
    local editor = Editor.ready()
    editor:type(':lsp restart<CR>')
    editor:await('a new server', function() return (require('lvtau.server').client() or {}).id == 2 end)
    editor:run_lens(11, 2)
    editor:sees(see.buffer, 'Event 0')
    editor:equals(see.servers, 'lvtau: a b.lvt')
    editor:type('q:lsp stop<CR>')
    editor:equals(see.servers, '')
    editor:equals(see.margin, '')
    editor:type('\\r')
    editor:sees(see.messages, 'the server was stopped')
  end, 'from 0.12')

  test("vim.pack installs the README's way", function()
    local origin = vim.fn.tempname()
    local output = vim.fn.system({ 'sh', '-ec', [[
      mkdir -p "$0/editors" && cp -R grammar "$0" && cp -R editors/nvim "$0/editors" && cd "$0"
      git init -q && git add . && git -c user.name=test -c user.email=test commit -qm copy
    ]], origin })
    assert(vim.v.shell_error == 0, output)
    local init, urls = manual('README.md', 'vim.pack'):gsub("https://[^']*", function() return 'file://' .. origin end)
    assert(urls == 1, init)
    local home = vim.fn.tempname()
    local editor = Editor.ready({
      init = 'vim.fn.confirm = function() return 1 end\n' .. init,
      env = { XDG_DATA_HOME = home .. '/data', XDG_CONFIG_HOME = home .. '/config' },
    })
    editor:sees(see.captures, 'keyword:atom')
    editor:run_lens(11, 1)
    editor:sees(see.panels, '✓ a')
    editor:type(':help lvtau-stepper<CR>')
    editor:sees(see.cursor, 'lvtau.txt: *lvtau-stepper*')
  end, 'from 0.12')
end
