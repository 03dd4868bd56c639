-- The binding of a name in the stepper.
local compat = require('lvtau.compat')
local links = require('lvtau.links')
local message = require('lvtau.message')
local store = require('lvtau.store')

local M = {}

---@param state lvtau.State
---@param name string
---@return lvtau.Binding? binding
---@return boolean is_definition
function M.find(state, name)
  local bound = store.find(state.store, name) or store.find(state.waiting, name)
  return bound or store.find(state.definitions, name), bound == nil
end

---Shows the binding of the name under the cursor, in a floating window.
---@param state lvtau.State
---@param page lvtau.Page? that of the current window
function M.show(state, page)
  local link = page and links.at_cursor(page)
  local binding, is_definition = M.find(state, link and (link.binding or link.fold) or false)
  if not binding then
    return message.status('lvtau: no name with a binding is under the cursor. <Tab> goes to one.')
  end
  local text = binding.name .. (is_definition and ' = ' or ' := ')
  for _, chunk in ipairs(store.append_value({}, binding, {})) do
    text = text .. chunk[1]
  end
  local options = { border = 'rounded', max_width = math.max(20, vim.api.nvim_win_get_width(0) - 4) }
  local _, win = vim.lsp.util.open_floating_preview(vim.split(text, '\n'), 'lvtaupanel', options)
  compat.make_legible(win)
end

return M
