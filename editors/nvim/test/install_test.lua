-- The ways in which the plugin is installed, and what it says when a part is missing.
local Editor = require('editor')
local see = require('probes')

local server = vim.fn.exepath('lvtau')
local plugin = Editor.repo .. '/editors/nvim'

---@return string dir
local function new_folder()
  local dir = vim.fn.tempname()
  vim.fn.mkdir(dir .. '/bin', 'p')
  return dir
end

---@param command string[]
local function run(command)
  local output = vim.fn.system(command)
  assert(vim.v.shell_error == 0, output)
end

---@return string dir a release archive, unpacked: the one given, or else one laid out here
local function unpacked_archive()
  if (vim.env.LVTAU_ARCHIVE or '') ~= '' then
    return vim.env.LVTAU_ARCHIVE
  end
  local dir = new_folder()
  run({ plugin .. '/package', dir .. '/nvim' })
  run({ 'cp', server, dir .. '/bin' })
  return dir
end

-- It has the C compiler, and no server.
local bare_path = '/usr/bin:/bin'

return function(test)
  test('an archive needs one line, and no PATH', function()
    local archive, cache = unpacked_archive(), new_folder()
    local editor = Editor.ready({
      init = ('vim.cmd("syntax on") vim.opt.runtimepath:append(%q)'):format(archive .. '/nvim'),
      env = { PATH = bare_path, XDG_CACHE_HOME = cache },
    })
    editor:sees(see.captures, 'keyword:atom', 'keyword.function:μ̃')
    editor:go('· κ')
    editor:type('K')
    editor:sees(see.panels, '⊢F a · κ : (X → X)^⊥')
    editor:go('f a) ⇒')
    editor:type('rb')
    editor:sees(see.diagnostics, '11: ')
    editor:type('u')
    editor:equals(see.diagnostics, '')
    editor:run_lens(11, 1)
    editor:sees(see.panels, '✓ a', '3 Beta')
    editor:type(':checkhealth lvtau<CR>')
    editor:sees(see.buffer, 'OK', archive .. '/bin/lvtau', 'is running', 'parser is loaded, from ' .. cache)
    assert(not editor:call(see.buffer):find('WARNING'))
  end)

  test('a package may be a link to the folder in a clone', function()
    local site = new_folder()
    vim.fn.mkdir(site .. '/pack/any/start', 'p')
    run({ 'ln', '-s', plugin, site .. '/pack/any/start/lvtau' })
    local editor = Editor.ready({ init = ('vim.opt.packpath:append(%q)'):format(site) })
    editor:sees(see.captures, 'keyword:atom')
  end)

  test('a missing server is explained, and can be named later', function()
    local editor = Editor.start({ options = { server = '/no/such/lvtau' } })
    editor:sees(see.messages, '`/no/such/lvtau`, which is not a program', ':help lvtau-server')
    editor:type(':checkhealth lvtau<CR>')
    editor:sees(see.buffer, 'ERROR', 'not a program', 'go install')
    editor:type((':tabclose<CR>:let g:lvtau = {"server": "%s"}<CR>:Lvtau restart<CR>'):format(server))
    editor:sees(see.margin, '▶ Run')
  end)

  test('a server that dies is reported, and restarted on demand', function()
    local dir = new_folder()
    local launcher = dir .. '/bin/launcher'
    vim.fn.writefile({ '#!/bin/sh', ('echo $$ > %s/pid; exec %s "$@"'):format(dir, server) }, launcher)
    vim.fn.setfperm(launcher, 'rwx------')
    local editor = Editor.ready({ options = { server = launcher } })
    editor:go('#run')
    editor:type('\\t')
    editor:sees(see.panels, 'Event 0')
    editor:type('l')
    editor:sees(see.panels, 'Event 1')
    vim.loop.kill(tonumber(vim.fn.readfile(dir .. '/pid')[1]), 'sigkill')
    editor:sees(see.messages, 'the server stopped (signal 9). :Lvtau restart')
    editor:type(':Lvtau restart<CR>')
    editor:await('a new server', function() return require('lvtau.server').client() ~= nil end)
    editor:type('l')
    editor:sees(see.messages, 'the server of this run has stopped')
    editor:type('r')
    editor:sees(see.buffer, 'Event 0')
    editor:sees(see.margin, '▶ Run')
  end)

  test('without a compiler the syntax file serves', function()
    local editor = Editor.start({ env = { CC = 'false', XDG_CACHE_HOME = new_folder() } })
    editor:sees(see.syntax, 'Keyword:atom')
    editor:type(':checkhealth lvtau<CR>')
    editor:sees(see.buffer, 'WARNING', 'the syntax file is used', '`false -shared')
  end)

  test('wrong options are named', function()
    local editor = Editor.ready({ options = { abbrevations = false, keys = 'no', view = 'tree' } })
    editor:sees(see.messages, 'no option `abbrevations`')
    editor:sees(see.messages, 'g:lvtau.keys must be a boolean')
    editor:sees(see.messages, 'g:lvtau.view must be `source` or `machine`')
  end)

  test('the help tags are up to date', function()
    local doc = new_folder()
    run({ 'cp', plugin .. '/doc/lvtau.txt', doc })
    vim.cmd('helptags ' .. doc)
    run({ 'diff', '--ignore-matching-lines=^!_TAG_FILE_ENCODING', doc .. '/tags', plugin .. '/doc/tags' })
    local editor = Editor.ready()
    for name, key in pairs({ sequent = 's', stepper = 't', history = 't', report = 'd' }) do
      editor:go('#run')
      editor:type('\\' .. key)
      editor:await('a panel', function(panel) return vim.fn.bufwinid(panel) ~= -1 end, 'lvtau://' .. name)
      editor:type((":call win_gotoid(bufwinid('lvtau://%s'))<CR>g?"):format(name))
      editor:sees(see.cursor, ('lvtau.txt: *lvtau-%s*'):format(name))
      editor:type(':call win_gotoid(bufwinid(1)) | only<CR>')
      editor:await('one window', function() return vim.fn.winnr('$') == 1 end)
    end
  end)
end
