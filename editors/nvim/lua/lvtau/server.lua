-- The language server: one process for all buffers.
local compat = require('lvtau.compat')
local config = require('lvtau.config')
local message = require('lvtau.message')

local M = {}

---@class lvtau.Hooks
---@field commands table<string, fun(command: table, context: table)> the lenses that the plugin shows itself
---@field views string[] their names in the server's settings
---@field on_attach fun(buf: integer)
---@field on_detach fun(buf: integer, client_id: integer)
---@field on_stale fun(buf: integer) what the server said of this buffer may no longer hold

---@class lvtau.Process
---@field id integer of its client
---@field buffers table<integer, true>
---@field folders table<string, true>

---@type lvtau.Process?
local process

-- Why there is no process. Only a restart tries again.
---@type string?
local failure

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

---The repository that a buffer's file is in, or else its folder.
---@param buf integer
---@return string
local function folder_of(buf)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ':p:h')
  local dir, below = folder, nil
  while dir ~= below do
    if vim.fn.getftype(dir .. '/.git') ~= '' then
      return dir
    end
    dir, below = vim.fn.fnamemodify(dir, ':h'), dir
  end
  return folder
end

---@param visit fun(buf: integer)
local function each_buffer(visit)
  for buf in pairs(process and process.buffers or {}) do
    if vim.api.nvim_buf_is_loaded(buf) then
      visit(buf)
    end
  end
end

---@param hooks lvtau.Hooks
local function forget(hooks)
  each_buffer(function(buf) hooks.on_detach(buf, process.id) end)
  process = nil
end

---@param problem string
local function fail(problem)
  failure = problem
  -- After Neovim's own words, and after those of opening a file.
  vim.defer_fn(function() message.warn(problem) end, 50)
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

local function on_hover(err, result, context)
  local _, win = vim.lsp.handlers['textDocument/hover'](err, result, context, { border = 'rounded' })
  compat.make_legible(win)
end

---@param hooks lvtau.Hooks
---@param folder string
local function start(hooks, folder)
  local path, problem = M.find()
  if not path then
    return fail(problem .. ' See :help lvtau-server')
  end
  local settings = config.options().settings
  settings.views = hooks.views
  local function on_refresh(err, params, context)
    each_buffer(hooks.on_stale)
    local own = vim.lsp.handlers[context.method]
    return own and own(err, params, context) or vim.NIL
  end
  local id = compat.start_client({
    name = 'lvtau',
    cmd = { path, 'lsp' },
    root_dir = folder,
    init_options = settings,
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
    on_attach = function(client, buf)
      local other = folder_of(buf)
      if process and not process.folders[other] and not vim.bo[buf].readonly then
        process.folders[other] = true
        compat.call(client, 'notify', 'workspace/didChangeWorkspaceFolders', {
          event = { added = { { uri = vim.uri_from_fname(other), name = other } }, removed = {} },
        })
      end
      hooks.on_attach(buf)
    end,
    on_exit = vim.schedule_wrap(function(status, signal, client_id)
      if process and process.id == client_id and vim.v.exiting == vim.NIL then
        forget(hooks)
        local cause = signal ~= 0 and 'signal ' .. signal or 'status ' .. status
        fail(('the server stopped (%s). :Lvtau restart starts it again.'):format(cause))
      end
    end),
  })
  if not id then
    return fail(('`%s` could not be started. See :checkhealth lvtau'):format(path))
  end
  process = { id = id, buffers = {}, folders = { [folder] = true } }
end

---Attaches a buffer that holds a file, and starts the server if need be.
---@param buf integer
---@param hooks lvtau.Hooks
function M.attach(buf, hooks)
  if vim.bo[buf].buftype ~= '' or vim.api.nvim_buf_get_name(buf) == '' then
    return
  end
  if not process and not failure then
    start(hooks, folder_of(buf))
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
function M.request(buf, method, params, on_reply, on_failure)
  on_failure = on_failure or message.warn
  local client, problem = M.client()
  if not client then
    return on_failure(problem)
  elseif not M.attached(buf) then
    return on_failure('this needs a buffer that holds a .lvt file, with a name.')
  end
  compat.call(client, 'request', method, params, function(err, reply, context)
    if err then
      on_failure(err.message)
    elseif vim.api.nvim_buf_is_loaded(buf) then
      on_reply(reply, context)
    end
  end, buf)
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
