-- A mark on a declaration, which finds it again after it has been edited.
local position = require('lvtau.position')

local api = vim.api
local namespace = api.nvim_create_namespace('lvtau.anchor')

---@class lvtau.Anchor
---@field buf integer
---@field id integer
local Anchor = {}
Anchor.__index = Anchor

---@param buf integer
---@param start lvtau.Position of the declaration
---@return lvtau.Anchor
function Anchor.new(buf, start)
  local row, col = position.decode(buf, start)
  -- It takes in the line's end, so it is emptied when the line is deleted, and not when the line is retyped.
  local id = api.nvim_buf_set_extmark(buf, namespace, row, col, { end_row = row + 1, end_col = 0 })
  return setmetatable({ buf = buf, id = id }, Anchor)
end

---@return lvtau.Target? target unless the declaration's first line is gone
function Anchor:target()
  local buf = self.buf
  if not api.nvim_buf_is_loaded(buf) then
    return nil
  end
  local row, col, details = unpack(api.nvim_buf_get_extmark_by_id(buf, namespace, self.id, { details = true }))
  if row and (details.end_row > row or details.end_row == row and details.end_col > col) then
    return { uri = vim.uri_from_bufnr(buf), position = position.encode(buf, row, col) }
  end
end

function Anchor:delete()
  if api.nvim_buf_is_valid(self.buf) then
    api.nvim_buf_del_extmark(self.buf, namespace, self.id)
  end
end

return Anchor
