-- What stands at the ends of lines: the lenses, and the results of directives.
local compat = require('lvtau.compat')
local config = require('lvtau.config')
local debounce = require('lvtau.debounce')
local server = require('lvtau.server')

local M = {}

local namespace = vim.api.nvim_create_namespace('lvtau.results')

---Asks about the whole buffer, and drops a reply that an edit has overtaken.
---@param buf integer
---@param method string
---@param params table
---@param on_reply fun(reply: table[], context: table)
local function ask(buf, method, params, on_reply)
  local tick = vim.api.nvim_buf_get_changedtick(buf)
  params.textDocument = { uri = vim.uri_from_bufnr(buf) }
  server.request(buf, method, params, function(reply, context)
    if tick == vim.api.nvim_buf_get_changedtick(buf) then
      on_reply(reply or {}, context)
    else
      M.refresh(buf)
    end
  end, function() end)
end

-- vim.lsp.codelens.refresh would ignore an edit made while it waits for a reply.
---@param buf integer
local function refresh_lenses(buf)
  ask(buf, 'textDocument/codeLens', {}, function(lenses, context)
    compat.clear_lenses(context.client_id, buf)
    vim.lsp.codelens.on_codelens(nil, lenses, context)
  end)
end

---Results are inlay hints, but Neovim has none before 0.10, and since then draws them too faintly for a result.
---@param buf integer
local function refresh_results(buf)
  local last = { line = vim.api.nvim_buf_line_count(buf), character = 0 }
  local range = { start = { line = 0, character = 0 }, ['end'] = last }
  ask(buf, 'textDocument/inlayHint', { range = range }, function(hints)
    vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
    for _, hint in ipairs(compat.shows_inlay_hints(buf) and {} or hints) do
      if not hint.kind then -- the others are types, which make sense only inside a line
        vim.api.nvim_buf_set_extmark(buf, namespace, hint.position.line, 0, {
          virt_text = { { hint.label, vim.startswith(hint.label, '✗') and 'LvtauFailed' or 'LvtauResult' } },
          hl_mode = 'combine',
          priority = 100, -- before the lenses
        })
      end
    end
  end)
end

---@type fun(buf: integer)
M.refresh = debounce(100, function(buf)
  local options = server.attached(buf) and config.options() or {}
  if options.lenses and not compat.refreshes_lenses then
    refresh_lenses(buf)
  end
  if options.results then
    refresh_results(buf)
  end
end)

---@param buf integer
function M.attach(buf)
  if compat.refreshes_lenses and config.options().lenses then
    vim.lsp.codelens.enable(true, { bufnr = buf })
  end
  M.refresh(buf)
end

---@param buf integer
---@param client_id integer
function M.detach(buf, client_id)
  compat.clear_lenses(client_id, buf)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

return M
