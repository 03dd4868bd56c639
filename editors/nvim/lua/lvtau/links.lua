-- Follows the links of a panel's page, by key or by mouse.
local position = require('lvtau.position')

local api = vim.api
local M = {}

---@class lvtau.Location
---@field uri string
---@field range lvtau.Range

---@param win integer
---@return boolean
function M.is_panel(win)
  return vim.bo[api.nvim_win_get_buf(win)].filetype == 'lvtaupanel'
end

---Goes to a Location, in a window that is not a panel.
---@param location lvtau.Location
function M.jump(location)
  local buf = vim.uri_to_bufnr(location.uri)
  local win = vim.fn.bufwinid(buf)
  for _, other in ipairs(api.nvim_tabpage_list_wins(0)) do
    win = win == -1 and not M.is_panel(other) and other or win
  end
  if win == -1 then
    vim.cmd('topleft vnew')
  else
    api.nvim_set_current_win(win)
  end
  vim.cmd("normal! m'")
  if buf ~= api.nvim_get_current_buf() then
    vim.cmd('hide buffer ' .. buf)
    vim.bo.buflisted = true
  end
  local row, col = position.decode(buf, location.range.start)
  api.nvim_win_set_cursor(0, { row + 1, col })
end

---Moves the cursor to a named place of a page. CTRL-O comes back.
---@param page lvtau.Page that of the current window
---@param name string
function M.go_to_place(page, name)
  if page.places[name] then
    vim.cmd("normal! m'")
    vim.api.nvim_win_set_cursor(0, page.places[name])
    vim.cmd('normal! zv')
  end
end

---@param page lvtau.Page that of the current window
---@return lvtau.Link?
function M.at_cursor(page)
  local row, col = vim.fn.line('.') - 1, vim.fn.col('.') - 1
  for _, span in ipairs(page.spans) do
    if span.row == row and span.from <= col and col < span.to then
      return span.link
    end
  end
end

---A click beside the text, or on the status line, also ends with the cursor on some character.
---@param page lvtau.Page that of the current window
---@return lvtau.Link?
function M.at_mouse(page)
  local mouse, cursor = vim.fn.getmousepos(), vim.fn.screenpos(0, vim.fn.line('.'), vim.fn.col('.'))
  if mouse.screenrow ~= cursor.row then
    return nil
  end
  local of_line = page.links[vim.fn.line('.')]
  return mouse.screencol <= cursor.endcol and M.at_cursor(page) or of_line and not of_line.uri and of_line or nil
end

---Moves the cursor to the next link within a line, or the previous, and wraps around.
---@param page lvtau.Page that of the current window
---@param direction -1|1
function M.next(page, direction)
  local row, col, spans = vim.fn.line('.') - 1, vim.fn.col('.') - 1, vim.list_extend({}, page.spans)
  local function order(span, other_row, other_col)
    return direction * (span.row ~= other_row and span.row - other_row or span.from - other_col)
  end
  table.sort(spans, function(a, b) return order(a, b.row, b.from) < 0 end)
  local span = vim.tbl_filter(function(one) return order(one, row, col) > 0 end, spans)[1] or spans[1]
  if span then
    api.nvim_win_set_cursor(0, { span.row + 1, span.from })
  end
end

return M
