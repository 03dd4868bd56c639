-- :checkhealth lvtau
local clients = require('lvtau.client')
local compat = require('lvtau.compat')
local config = require('lvtau.config')
local server = require('lvtau.server')
local treesitter = require('lvtau.treesitter')

local M = {}

local report = compat.health()

local function check_options()
  local _, problems = config.options()
  for _, problem in ipairs(problems) do
    report.warn(problem, { 'See :help lvtau-options' })
  end
  if #problems == 0 then
    report.ok('the options are valid')
  end
end

local function check_server()
  local path, problem = clients.find()
  if not path then
    return report.error(problem, {
      'In a clone, `go install ./cmd/lvtau` builds it; an archive has it in bin/.',
      'Put it on PATH or name it in g:lvtau.server, then :Lvtau restart',
    })
  end
  local ran, version = pcall(vim.fn.system, { path, 'version' })
  if not ran or vim.v.shell_error ~= 0 or not version:find('^lvtau') then
    return report.error(('`%s version` does not answer as lvtau does: %s'):format(path, vim.trim(version)))
  end
  report.ok(('%s, at %s'):format(version:match('[^\n]*'), path))

  local client, why_not = server.client()
  if client then
    report.ok('the server is running')
  else
    report[server.failed() and 'warn' or 'info']('no server is ready: ' .. why_not)
  end
  report.info('its errors are logged in ' .. require('vim.lsp.log').get_filename())
end

local compile_time = 60000

local function check_highlighting()
  if not config.options().treesitter then
    return report.info('tree-sitter is turned off: the syntax file is used')
  end
  vim.wait(compile_time, function() return treesitter.prepare().state ~= 'building' end)
  local parser = treesitter.prepare()
  if parser.state == 'loaded' then
    report.ok('the tree-sitter parser is loaded, from ' .. parser.detail)
  else
    local why = parser.detail or 'it is still being built'
    report.warn('the syntax file is used, for want of a parser: ' .. why, { 'See :help lvtau-highlighting' })
  end
end

function M.check()
  report.start('Options')
  check_options()
  report.start('Server')
  check_server()
  report.start('Highlighting')
  check_highlighting()
end

return M
