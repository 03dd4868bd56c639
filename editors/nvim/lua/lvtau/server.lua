-- The language server: one process for all buffers.
local clients = require('lvtau.client')
local compat = require('lvtau.compat')
local message = require('lvtau.message')
local source = require('lvtau.source')

local M = {}

---@class lvtau.Process
---@field id integer of its client
---@field buffers table<integer, true>
---@field folders table<string, true>

---@type lvtau.Process?
local process

-- Why there is no process. Only a restart tries again.
---@type string?
local failure

---@return table? client once it is ready for requests
---@return string? problem
function M.client()
  local client = process and vim.lsp.get_client_by_id(process.id)
  if client and client.initialized then
    return client
  end
  return nil, failure or process and 'the server is still starting.' or 'open a .lvt file first.'
end

---@return boolean
function M.failed()
  return failure ~= nil
end

---@return integer[] buffers those that are attached
function M.buffers()
  return vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.tbl_keys(process and process.buffers or {}))
end

---@param hooks lvtau.Hooks
local function forget(hooks)
  for _, buf in ipairs(M.buffers()) do
    hooks.on_detach(buf, process.id)
  end
  process = nil
end

---@param problem string
local function fail(problem)
  failure = problem
  -- After Neovim's own words, and after those of opening a file.
  vim.defer_fn(function() message.warn(problem) end, 50)
end

---@param id integer
---@param folder string?
local function adopt(id, folder)
  process, failure = { id = id, buffers = {}, folders = { [folder or ''] = true } }, nil
end

---A server that the user's own lines start would show each error twice.
local function stop_others()
  for _, other in ipairs(compat.clients(process.id)) do
    if clients.is_lvtau(other) and other.id ~= process.id and not compat.call(other, 'is_stopped') then
      -- Errors that it has already sent could arrive after Neovim has cleared up, and then stay for ever.
      other.handlers['textDocument/publishDiagnostics'] = function() end
      vim.diagnostic.reset(vim.lsp.diagnostic.get_namespace(other.id))
      compat.call(other, 'stop', true)
      message.info('stopped a second server. The plugin starts its own.')
    end
  end
end

---Takes note of a client that has attached, whoever started it: `:lsp restart` does not ask the plugin.
---@param client table
---@param buf integer
---@param hooks lvtau.Hooks
function M.on_attach(client, buf, hooks)
  if clients.is_own(client) and not compat.call(client, 'is_stopped') then
    local known = process and vim.lsp.get_client_by_id(process.id)
    if not known or compat.call(known, 'is_stopped') then
      forget(hooks)
      adopt(client.id, client.config.root_dir)
    end
  end
  if not process then
    return
  end
  stop_others()
  if client.id ~= process.id then
    return
  end
  process.buffers[buf] = true
  local folder = source.folder(buf)
  if not process.folders[folder] and not vim.bo[buf].readonly then
    process.folders[folder] = true
    compat.call(client, 'notify', 'workspace/didChangeWorkspaceFolders', {
      event = { added = { { uri = vim.uri_from_fname(folder), name = folder } }, removed = {} },
    })
  end
  hooks.on_attach(buf)
end

---@param hooks lvtau.Hooks
---@return table config
function M.config(hooks)
  local config = clients.config(hooks)
  config.on_exit = vim.schedule_wrap(function(status, signal, client_id)
    if not process or process.id ~= client_id or vim.v.exiting ~= vim.NIL then
      return
    end
    forget(hooks)
    if status == 0 and signal == 0 then -- it was asked to, as by `:lsp stop`
      failure = 'the server was stopped. :Lvtau restart starts it again.'
    else
      local cause = signal ~= 0 and 'signal ' .. signal or 'status ' .. status
      fail(('the server stopped (%s). :Lvtau restart starts it again.'):format(cause))
    end
  end)
  if not compat.has_attach_event then
    config.on_attach = function(client, buf) M.on_attach(client, buf, hooks) end
  end
  return config
end

---@param hooks lvtau.Hooks
---@param folder string
local function start(hooks, folder)
  local config = compat.registered_config() or M.config(hooks)
  config.root_dir = folder
  local program = type(config.cmd) == 'table' and config.cmd[1] or nil
  if program and vim.fn.executable(program) == 0 then
    local problem = select(2, clients.find()) or ('`%s` is not a program.'):format(program)
    return fail(problem .. ' See :help lvtau-server')
  end
  local id = compat.start_client(config)
  if not id then
    return fail(('`%s` could not be started. See :checkhealth lvtau'):format(program or 'lvtau'))
  end
  adopt(id, folder)
end

---Attaches a buffer that holds a file, and starts the server if need be.
---@param buf integer
---@param hooks lvtau.Hooks
function M.attach(buf, hooks)
  if not source.is_file(buf) then
    return
  end
  if not process and not failure then
    start(hooks, source.folder(buf))
  end
  if process then
    process.buffers[buf] = true
    vim.lsp.buf_attach_client(buf, process.id)
  end
end

---Stops the server, so that the next buffer to attach starts a new one.
---@param hooks lvtau.Hooks
function M.stop(hooks)
  local client = process and vim.lsp.get_client_by_id(process.id)
  forget(hooks)
  failure = nil
  if client then
    compat.call(client, 'stop', true)
  end
end

---@param buf integer
---@return boolean
function M.attached(buf)
  return process ~= nil and vim.api.nvim_buf_is_loaded(buf) and vim.lsp.buf_is_attached(buf, process.id)
end

---Sends a request about a buffer. Neovim drops the reply to one that was cancelled: neither function is then called.
---@param buf integer
---@param method string
---@param params table?
---@param on_reply fun(reply: any, context: table)
---@param on_failure? fun(problem: string) by default, the user is told
---@return fun()? cancel if the request was sent
function M.request(buf, method, params, on_reply, on_failure)
  on_failure = on_failure or message.warn
  local client, problem = M.client()
  if not client or not M.attached(buf) then
    on_failure(problem or 'this needs a buffer that holds a .lvt file, with a name.')
    return nil
  end
  local _, id = compat.call(client, 'request', method, params, function(err, reply, context)
    if err then
      on_failure(err.message)
    elseif vim.api.nvim_buf_is_loaded(buf) then
      on_reply(compat.without_nulls(reply), context)
    end
  end, buf)
  return function()
    if client.requests[id] and client.requests[id].type == 'pending' then
      compat.call(client, 'cancel_request', id)
    end
  end
end

---Cancels the requests of some methods.
---@param methods string[]
---@return boolean any whether there was one
function M.cancel(methods)
  local client, any = M.client(), false
  for id, request in pairs(client and client.requests or {}) do
    if vim.tbl_contains(methods, request.method) then
      any = true
      compat.call(client, 'cancel_request', id)
    end
  end
  return any
end

return M
