-- Joins a source buffer to the server and to the rest of the plugin.
local abbreviations = require('lvtau.abbreviations')
local clients = require('lvtau.client')
local compat = require('lvtau.compat')
local config = require('lvtau.config')
local margin = require('lvtau.margin')
local message = require('lvtau.message')
local report = require('lvtau.report')
local sequent = require('lvtau.sequent')
local server = require('lvtau.server')
local source = require('lvtau.source')
local treesitter = require('lvtau.treesitter')
local views = require('lvtau.views')

local M = {}

local keys = {
  { 'K', '<Cmd>lua vim.lsp.buf.hover()<CR>', 'Show the sequent here' },
  { '<LocalLeader>s', '<Cmd>Lvtau sequent<CR>', 'Open or close the sequent panel' },
  { '<LocalLeader>r', '<Cmd>Lvtau run<CR>', 'Run this directive' },
  { '<LocalLeader>t', '<Cmd>Lvtau trace<CR>', 'Step through this #run or #eval' },
  { '<LocalLeader>g', '<Cmd>Lvtau reach<CR>', 'Take the stepper on to this phrase' },
  { '<LocalLeader>c', '<Cmd>Lvtau compare<CR>', 'Compare the four strategies' },
  { '<LocalLeader>d', '<Cmd>Lvtau derive<CR>', 'Show the typing derivation' },
  { '<LocalLeader>f', '<Cmd>Lvtau refine<CR>', 'Refine the hole on this line' },
  { '<LocalLeader>p', '<Cmd>Lvtau prove<CR>', 'Prove the hole on this line' },
  { '<LocalLeader>l', '<Cmd>lua vim.lsp.codelens.run()<CR>', 'Choose a lens of this line' },
}

---@type lvtau.Hooks
local hooks = {
  commands = views.commands,
  views = views.names,
  on_attach = function(buf)
    margin.attach(buf)
    abbreviations.load(buf)
    sequent.refresh()
    report.refresh()
  end,
  on_detach = function(buf, client_id)
    margin.detach(buf, client_id)
    sequent.refresh()
  end,
  on_stale = function() vim.tbl_map(margin.refresh, server.buffers()) end,
}

---@return table config of the LSP client
function M.client_config()
  return server.config(hooks)
end

local greeted = false

---What the first file of a session sets off.
local function greet()
  local options, problems = config.options()
  if #problems > 0 then
    message.warn(table.concat(problems, '; ') .. '. See :help lvtau-options')
  end
  if options.sequent then
    sequent.open()
  end
end

function M.restart()
  server.stop(hooks)
  for _, buf in ipairs(vim.api.nvim_list_bufs()) do
    server.attach(buf, hooks)
  end
end

local group = vim.api.nvim_create_augroup('lvtau.buffer', {})

---These are not local to a buffer, which loses its own when it is first given a name.
---@param events string|string[]
---@param action fun(buf: integer)
local function on(events, action)
  vim.api.nvim_create_autocmd(events, {
    group = group,
    callback = function(event)
      if source.is_program(event.buf) then
        action(event.buf)
      end
    end,
  })
end

on({ 'TextChanged', 'TextChangedI', 'BufEnter' }, margin.refresh)
on('BufWritePost', function(buf) server.attach(buf, hooks) end)

-- Neovim does not tell a server that a buffer has a new name.
vim.api.nvim_create_autocmd('BufFilePost', {
  group = group,
  callback = function(event)
    if server.attached(event.buf) then
      M.restart()
    end
  end,
})

if compat.has_attach_event then
  vim.api.nvim_create_autocmd('LspAttach', {
    group = group,
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and clients.is_lvtau(client) then
        server.on_attach(client, event.buf, hooks)
      end
    end,
  })
end

---Sets up the current buffer.
function M.enter()
  local buf = vim.api.nvim_get_current_buf()
  if not source.is_literate(buf) then
    treesitter.start(buf)
  end
  if vim.bo.buftype ~= '' then
    return -- a preview
  end

  vim.bo.omnifunc = 'v:lua.vim.lsp.omnifunc'
  vim.bo.tagfunc = 'v:lua.vim.lsp.tagfunc'
  for _, key in ipairs(config.options().keys and keys or {}) do
    if vim.fn.maparg(key[1], 'n') == '' then -- the user's own come first
      vim.keymap.set('n', key[1], key[2], { buffer = buf, desc = key[3] })
    end
  end
  server.attach(buf, hooks)
  if not greeted then
    greeted = true
    vim.schedule(greet)
  end
end

---Undoes `enter`, when the current buffer's file type changes.
function M.leave()
  local buf = vim.api.nvim_get_current_buf()
  if not vim.b.lvtau_literate then
    treesitter.stop(buf)
  end
  for _, key in ipairs(keys) do
    if vim.fn.maparg(key[1], 'n') == key[2] then
      pcall(vim.keymap.del, 'n', key[1], { buffer = buf }) -- unless it is the user's, and global
    end
  end
end

return M
