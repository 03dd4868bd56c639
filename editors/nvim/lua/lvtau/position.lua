-- Between Neovim's bytes and the server's positions, which count UTF-16 units.
-- Vim's own character functions do not serve, for they take μ̃ to be one character.
local M = {}

---@class lvtau.Position
---@field line integer
---@field character integer

---@class lvtau.Range
---@field start lvtau.Position
---@field end lvtau.Position

local code_point = '()([^\128-\191][\128-\191]*)'

---@param buf integer
---@param row integer from 0
---@return string
function M.line(buf, row)
  return vim.api.nvim_buf_get_lines(buf, row, row + 1, false)[1] or ''
end

---@param buf integer
---@param row integer from 0
---@param col integer in bytes, from 0
---@return lvtau.Position
function M.encode(buf, row, col)
  local units = 0
  for _, char in M.line(buf, row):sub(1, col):gmatch(code_point) do
    units = units + (#char == 4 and 2 or 1)
  end
  return { line = row, character = units }
end

---@param line string
---@param character integer
---@return integer col in bytes, from 0
function M.column(line, character)
  local units = 0
  for at, char in line:gmatch(code_point) do
    if units >= character then
      return at - 1
    end
    units = units + (#char == 4 and 2 or 1)
  end
  return #line
end

---Gives the nearest place in the buffer, which may have changed since.
---@param buf integer
---@param position lvtau.Position
---@return integer row from 0
---@return integer col in bytes, from 0
function M.decode(buf, position)
  local row = math.min(position.line, vim.api.nvim_buf_line_count(buf) - 1)
  return row, M.column(M.line(buf, row), position.character)
end

---@param win integer
---@return lvtau.Position
function M.cursor(win)
  local cursor = vim.api.nvim_win_get_cursor(win)
  return M.encode(vim.api.nvim_win_get_buf(win), cursor[1] - 1, cursor[2])
end

---@param buf integer
---@param namespace integer
---@param range lvtau.Range
---@param group string
function M.highlight(buf, namespace, range, group)
  local row, col = M.decode(buf, range.start)
  local end_row, end_col = M.decode(buf, range['end'])
  vim.api.nvim_buf_set_extmark(buf, namespace, row, col, { end_row = end_row, end_col = end_col, hl_group = group })
end

return M
