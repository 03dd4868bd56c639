-- A panel's highlight in the source, of the phrase that it is about.
local position = require('lvtau.position')

local api = vim.api

---@class lvtau.Highlight
---@field namespace integer
---@field group string
---@field buf? integer where it now is
local Highlight = {}
Highlight.__index = Highlight

---@param name string of its namespace
---@param group string
---@return lvtau.Highlight
function Highlight.new(name, group)
  return setmetatable({ namespace = api.nvim_create_namespace(name), group = group }, Highlight)
end

---Moves it, and scrolls to it.
---@param location lvtau.Location? none clears it
function Highlight:move(location)
  if self.buf and api.nvim_buf_is_valid(self.buf) then
    api.nvim_buf_clear_namespace(self.buf, self.namespace, 0, -1)
  end
  local buf = location and vim.uri_to_bufnr(location.uri) or nil
  self.buf = buf
  if buf and api.nvim_buf_is_loaded(buf) then
    position.highlight(buf, self.namespace, location.range, self.group)
    local win, row = vim.fn.bufwinid(buf), location.range.start.line + 1
    local info = vim.fn.getwininfo(win)[1]
    if info and win ~= api.nvim_get_current_win() and (row < info.topline or info.botline < row) then
      api.nvim_win_set_cursor(win, { math.min(row, api.nvim_buf_line_count(buf)), 0 })
    end
  end
end

return Highlight
