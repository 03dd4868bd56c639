-- The four commands of the lenses: sends each to the server, and shows its reply.
local compat = require('lvtau.compat')
local margin = require('lvtau.margin')
local message = require('lvtau.message')
local report = require('lvtau.report')
local server = require('lvtau.server')
local stepper = require('lvtau.stepper')

local M = {}

---@class lvtau.Target
---@field uri string
---@field position lvtau.Position
---@field fingerprint? string

---@class lvtau.Reply as in docs/protocol.md
---@field view string
---@field target lvtau.Target
---@field title string
---@field text string
---@field stepper? integer

---@param buf integer
---@param reply lvtau.Reply
local function show_result(buf, reply)
  local text = vim.trim(reply.text)
  local here = buf == vim.api.nvim_get_current_buf() and vim.api.nvim_get_mode().mode == 'n'
  if not here then
    return message.info(reply.title .. '\n' .. text)
  end
  local options = { border = 'rounded', max_width = 100 }
  local _, win = vim.lsp.util.open_floating_preview(vim.split(text, '\n'), 'lvtaupanel', options)
  compat.make_legible(win)
end

---@param heading string
---@return fun(buf: integer, reply: lvtau.Reply)
local function in_report(heading)
  return function(buf, reply)
    local subject = { target = reply.target, view = reply.view }
    report.show({ heading = heading, title = reply.title, text = reply.text, buf = buf, subject = subject })
  end
end

local show = {
  run = show_result,
  trace = stepper.open,
  compare = in_report('Strategies'),
  derivation = in_report('Derivation'),
}

---@type string[]
M.names = vim.tbl_keys(show)

---@param buf integer
---@param command string
---@param target lvtau.Target
function M.execute(buf, command, target)
  server.request(buf, 'workspace/executeCommand', { command = command, arguments = { target } }, function(reply)
    show[reply.view](buf, reply)
  end)
end

---What Neovim calls for a lens or a code action.
---@type table<string, fun(command: table, context: table)>
M.commands = {}
for _, name in ipairs({ 'lvtau.run', 'lvtau.trace', 'lvtau.compare', 'lvtau.derive' }) do
  M.commands[name] = function(command, context)
    M.execute(context.bufnr, name, command.arguments[1])
    margin.refresh(context.bufnr) -- Neovim takes a line's lenses away when one is run
  end
end

return M
