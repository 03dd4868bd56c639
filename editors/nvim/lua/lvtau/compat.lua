-- All that differs between Neovim 0.7 and its successors.
local M = {}

local has_methods = vim.fn.has('nvim-0.11') == 1

M.has_attach_event = vim.fn.has('nvim-0.8') == 1

-- Since 0.12 Neovim asks for lenses itself, and draws them above their lines.
M.refreshes_lenses = vim.fn.has('nvim-0.12') == 1

---Takes JSON's nulls out of a reply. Since 0.12 they are vim.NIL, which counts as true.
---@generic T
---@param value T
---@return T?
function M.without_nulls(value)
  if value == vim.NIL then
    return nil
  elseif type(value) == 'table' then
    for key, part in pairs(value) do
      value[key] = M.without_nulls(part)
    end
  end
  return value
end

---All clients. Neovim 0.7 has no event for one that attaches later, so there those still starting count too.
---@param known integer the id of one
---@return table[] clients
function M.clients(known)
  if M.has_attach_event then
    return (vim.lsp.get_clients or vim.lsp.get_active_clients)()
  end
  local clients, id = {}, 1
  while id <= known or vim.lsp.get_client_by_id(id) do
    clients[#clients + 1] = vim.lsp.get_client_by_id(id)
    id = id + 1
  end
  return clients
end

---From 0.11 on: lsp/lvtau.lua, with what the user has given to vim.lsp.config.
---@return table? config
function M.registered_config()
  if has_methods then
    vim.lsp.config('lvtau', {}) -- has it read again, for g:lvtau may have changed
    return vim.deepcopy(vim.lsp.config.lvtau)
  end
end

---Calls a function of an LSP client. They became methods in 0.11.
---@param client table
---@param name string
---@return any ...
function M.call(client, name, ...)
  if has_methods then
    return client[name](client, ...)
  end
  return client[name](...)
end

---Starts an LSP client, and attaches it to nothing.
---@param config table
---@return integer? id
function M.start_client(config)
  if has_methods then
    return vim.lsp.start(config, { attach = false, reuse_client = function() return false end })
  end
  return (vim.lsp.start_client(config))
end

---Takes a client's lenses off a buffer.
---@param client_id integer
---@param buf integer
function M.clear_lenses(client_id, buf)
  if M.refreshes_lenses then
    return -- they go with their client
  elseif vim.lsp.codelens.clear then
    vim.lsp.codelens.clear(client_id, buf)
  else
    vim.lsp.codelens.save({}, buf, client_id)
    vim.api.nvim_buf_clear_namespace(buf, vim.api.nvim_create_namespace('vim_lsp_codelens:' .. client_id), 0, -1)
  end
end

---@param buf integer
---@return boolean
function M.shows_inlay_hints(buf)
  return vim.fn.has('nvim-0.10') == 1 and vim.lsp.inlay_hint.is_enabled({ bufnr = buf })
end

---Before 0.10, the default colours put a floating window's text on magenta, where no highlight can be read.
---@param win integer?
function M.make_legible(win)
  if win and vim.fn.has('nvim-0.10') == 0 and (vim.g.colors_name or 'default') == 'default' then
    vim.api.nvim_win_call(win, function() vim.cmd('setlocal winhighlight=NormalFloat:Normal,FloatBorder:Comment') end)
  end
end

---Loads the parser, or raises an error.
---@param path string
function M.load_language(path)
  local language = require('vim.treesitter.language')
  if language.add then
    local _, err = language.add('lvtau', { path = path })
    assert(not err, err)
  else
    language.require_language('lvtau', path)
  end
end

---@param name string
---@param text string
function M.set_query(name, text)
  local queries = require('vim.treesitter.query')
  local set = queries.set or queries.set_query
  set('lvtau', name, text)
end

---The functions that write a report for :checkhealth.
---@return table<'start'|'ok'|'info'|'warn'|'error', fun(text: string, advice?: string[])>
function M.health()
  local health, report = vim.fn.has('nvim-0.8') == 1 and vim.health or require('health'), {}
  for _, name in ipairs({ 'start', 'ok', 'info', 'warn', 'error' }) do
    report[name] = health[name] or health['report_' .. name]
  end
  return report
end

return M
