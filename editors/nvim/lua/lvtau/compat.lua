-- All that differs between Neovim 0.7 and its successors.
local M = {}

local has_methods = vim.fn.has('nvim-0.11') == 1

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
  if vim.lsp.codelens.clear then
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

---Loads the parser and its highlight query, or raises an error.
---@param path string
---@param query string
function M.load_language(path, query)
  local language, queries = require('vim.treesitter.language'), require('vim.treesitter.query')
  if language.add then
    local _, err = language.add('lvtau', { path = path })
    assert(not err, err)
    queries.set('lvtau', 'highlights', query)
  else
    language.require_language('lvtau', path)
    queries.set_query('lvtau', 'highlights', query)
  end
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
