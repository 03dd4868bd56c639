-- The four commands of the lenses: sends each to the server, and shows its reply.
local compat = require('lvtau.compat')
local config = require('lvtau.config')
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

---@class lvtau.Choice what the user asked for, beside the declaration
---@field view? lvtau.Reading
---@field strategy? string

---@param buf integer
---@param reply lvtau.Reply
local function show_comparison(buf, reply)
  local subject = { target = reply.target, view = reply.view }
  report.show({ heading = 'Strategies', title = reply.title, text = reply.text, buf = buf, subject = subject })
end

---@param buf integer
---@param reply lvtau.Reply
---@param how lvtau.Choice
local function show_derivation(buf, reply, how)
  local subject = { target = reply.target, view = reply.view, reading = how.view or config.options().view }
  server.request(buf, 'lvtau/render', report.as_text(subject), function(rendered)
    report.show({
      heading = 'Derivation', title = reply.title, text = rendered.content, nodes = rendered.nodes,
      buf = buf, subject = subject,
    })
  end)
end

local show = { run = show_result, trace = stepper.open, compare = show_comparison, derivation = show_derivation }

---@type string[]
M.names = vim.tbl_keys(show)

---@param buf integer
---@param command string
---@param target lvtau.Target
---@param how? lvtau.Choice
function M.execute(buf, command, target, how)
  server.request(buf, 'workspace/executeCommand', { command = command, arguments = { target } }, function(reply)
    show[reply.view](buf, reply, how or {})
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
