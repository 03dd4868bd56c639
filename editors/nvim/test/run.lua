-- Runs the tests under the Neovim that loads this file; editors/test calls it.
-- ONLY=text picks tests by name, and PATIENCE=seconds bounds each wait.
package.path = 'editors/nvim/test/?.lua;' .. package.path
local Editor = require('editor')

local suites = {
  'plain', 'install', 'config', 'source', 'typing', 'abbreviations', 'markdown',
  'sequent', 'holes', 'stepper', 'events', 'reports', 'derivation',
}
local is_recent = vim.fn.has('nvim-0.12') == 1
local applies = { always = true, ['from 0.12'] = is_recent, ['before 0.12'] = not is_recent }
local version = vim.fn.execute('version'):match('NVIM (%S+)')
local passed, failed = 0, 0

for _, suite in ipairs(suites) do
  local function test(title, body, versions)
    local name = suite .. ': ' .. title
    assert(applies[versions or 'always'] ~= nil, versions)
    if not applies[versions or 'always'] or not name:find(vim.env.ONLY or '', 1, true) then
      return
    end
    local ok, err = pcall(function()
      body()
      Editor.check_messages()
    end)
    Editor.close_all()
    io.stdout:write(('%s %s %s\n'):format(ok and 'ok  ' or 'FAIL', version, name), ok and '' or err .. '\n')
    io.stdout:flush()
    passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  end
  require(suite .. '_test')(test)
end

io.stdout:write(('Neovim %s: %d passed, %d failed\n'):format(version, passed, failed))
vim.cmd(failed == 0 and passed > 0 and 'qall!' or 'cquit')
