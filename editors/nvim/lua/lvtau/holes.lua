-- Fills a hole: by one step that the user picks, or by a proof that the server finds.
local message = require('lvtau.message')
local position = require('lvtau.position')
local server = require('lvtau.server')

local api = vim.api
local M = {}

---@class lvtau.HoleAction as in docs/protocol.md
---@field kind 'prove'|'refine'
---@field label string
---@field title string
---@field edits? table[] TextEdits
---@field command? { command: string, arguments: any[] }

---@param buf integer
---@param at lvtau.Position
---@return table
local function params(buf, at)
  return { textDocument = { uri = vim.uri_from_bufnr(buf) }, position = at }
end

---The hole at a position, or else the next on its line, or else the last on its line.
---@param holes lvtau.Sequent[]
---@param at lvtau.Position
---@return lvtau.Sequent?
local function nearest(holes, at)
  local found
  for _, hole in ipairs(holes) do
    if hole.range.start.line == at.line and not (found and found.range['end'].character > at.character) then
      found = hole
    end
  end
  return found
end

---@param buf integer
---@param at lvtau.Position
---@param on_hole fun(start: lvtau.Position?)
local function find(buf, at, on_hole)
  server.request(buf, 'lvtau/sequent', params(buf, at), function(reply)
    local hole = nearest(reply.holes or {}, at)
    on_hole(hole and hole.range.start)
  end)
end

---Applies an edit, and leaves the cursor on the next goal of that line.
---@param win integer
---@param buf integer
---@param start lvtau.Position of the hole
---@param edits table[]
---@param on_moved? fun()
local function apply(win, buf, start, edits, on_moved)
  vim.lsp.util.apply_text_edits(edits, buf, 'utf-16')
  local tick = api.nvim_buf_get_changedtick(buf)
  find(buf, start, function(goal)
    local in_view = api.nvim_win_is_valid(win) and api.nvim_win_get_buf(win) == buf
    if in_view and tick == api.nvim_buf_get_changedtick(buf) then
      local row, col = position.decode(buf, goal or start)
      api.nvim_win_set_cursor(win, { row + 1, col })
      if on_moved then
        on_moved()
      end
    end
  end)
end

---@param kind 'prove'|'refine'
---@param win integer a window on the source
---@param at lvtau.Position on the hole, or on its line
---@param on_moved? fun() Neovim has no event for the cursor of another window
function M.fill(kind, win, at, on_moved)
  local buf = api.nvim_win_get_buf(win)
  local tick = api.nvim_buf_get_changedtick(buf)
  find(buf, at, function(start)
    if not start then
      return message.warn('there is no hole on this line. Write ? for a part that is missing.')
    end
    ---@param action lvtau.HoleAction?
    local function carry_out(action)
      if not action then
        return
      elseif not api.nvim_buf_is_loaded(buf) or tick ~= api.nvim_buf_get_changedtick(buf) then
        message.warn('the file has changed meanwhile, so the hole is left as it is.')
      elseif action.edits then
        apply(win, buf, start, action.edits, on_moved)
      else
        local command = { command = action.command.command, arguments = action.command.arguments }
        server.request(buf, 'workspace/executeCommand', command, function() end)
      end
    end
    server.request(buf, 'lvtau/holeActions', params(buf, start), function(reply)
      local actions = vim.tbl_filter(function(action) return action.kind == kind end, reply.actions or {})
      if #actions == 0 then
        message.warn(('found no way to %s this hole.'):format(kind))
      elseif kind == 'prove' then
        carry_out(actions[1])
      else
        local function title(action) return action.title end
        vim.ui.select(actions, { prompt = 'Refine the hole:', format_item = title }, carry_out)
      end
    end)
  end)
end

return M
