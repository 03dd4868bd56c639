-- The configuration of the LSP client, and where its program is.
local compat = require('lvtau.compat')
local config = require('lvtau.config')
local message = require('lvtau.message')

local M = {}

---@class lvtau.Hooks
---@field commands table<string, fun(command: table, context: table)> the lenses that the plugin shows itself
---@field views string[] their names in the server's settings
---@field on_attach fun(buf: integer)
---@field on_detach fun(buf: integer, client_id: integer)
---@field on_stale fun() what the server has said may no longer hold

---@return string? path
---@return string? problem
function M.find()
  local named = config.options().server
  if named then
    named = named:gsub('^~', function() return vim.fn.expand('~') end)
    if vim.fn.executable(named) == 0 then
      return nil, ('g:lvtau.server is `%s`, which is not a program.'):format(named)
    end
    return vim.fn.exepath(named)
  end
  for _, program in ipairs({ 'lvtau', config.bundled('../bin/lvtau', 'lvtau') }) do
    if vim.fn.executable(program) == 1 then
      return vim.fn.exepath(program)
    end
  end
  return nil, 'the program `lvtau` is not on PATH.'
end

---Whether a client is of this language, whoever started it. Neovim 0.7 names one by its number, unless told.
---@param client table
---@return boolean
function M.is_lvtau(client)
  return client.name == 'lvtau' or vim.deep_equal(client.config.cmd, { 'lvtau', 'lsp' })
end

---Whether a client was started from `M.config`, by the plugin or by Neovim.
---@param client table
---@return boolean
function M.is_own(client)
  return client.config.lvtau_plugin == true
end

local function on_progress(err, result, ...)
  local value = result.value
  if value.kind == 'end' then
    message.status('')
  else
    message.status(('lvtau: running, %s so far. :Lvtau cancel stops it.'):format(value.message or 'no step'))
  end
  return vim.lsp.handlers['$/progress'](err, result, ...)
end

-- From 0.11 on, Neovim shows a hover without asking this.
local function on_hover(err, result, context)
  local _, win = vim.lsp.handlers['textDocument/hover'](err, result, context, { border = 'rounded' })
  compat.make_legible(win)
end

---@param hooks lvtau.Hooks
---@return table config all but the root folder
function M.config(hooks)
  local options = config.options()
  local function on_refresh(err, params, context)
    hooks.on_stale()
    local own = vim.lsp.handlers[context.method]
    return own and own(err, params, context) or vim.NIL
  end
  return {
    name = 'lvtau',
    lvtau_plugin = true,
    cmd = { M.find() or options.server or 'lvtau', 'lsp' },
    init_options = vim.tbl_extend('force', options.settings, { views = hooks.views }),
    capabilities = vim.tbl_deep_extend('force', vim.lsp.protocol.make_client_capabilities(), {
      general = { positionEncodings = { 'utf-16' } },
      workspace = { codeLens = { refreshSupport = true }, inlayHint = { refreshSupport = true } },
    }),
    flags = { debounce_text_changes = 20 },
    commands = hooks.commands,
    handlers = {
      ['$/progress'] = on_progress,
      ['textDocument/hover'] = on_hover,
      ['workspace/codeLens/refresh'] = on_refresh,
      ['workspace/inlayHint/refresh'] = on_refresh,
    },
  }
end

return M
