-- The sequent panel, which follows the cursor.
local debounce = require('lvtau.debounce')
local holes = require('lvtau.holes')
local message = require('lvtau.message')
local Page = require('lvtau.page')
local Panel = require('lvtau.panel')
local position = require('lvtau.position')
local sections = require('lvtau.sequent_sections')
local server = require('lvtau.server')
local is_program = require('lvtau.source').is_program

local api = vim.api
local M = {}

local namespace = api.nvim_create_namespace('lvtau.sequent')

---@type lvtau.Panel
local panel
local source ---@type integer? the window that is followed
local marked ---@type integer? the buffer whose phrase is highlighted
local shown ---@type { win: integer, buf: integer, tick: integer }? the text that the page is about
local pinned = false
local asked = 0 -- counts requests, so that only the last is shown

local function unmark()
  if marked and api.nvim_buf_is_valid(marked) then
    api.nvim_buf_clear_namespace(marked, namespace, 0, -1)
  end
  marked = nil
end

---@return lvtau.Page
local function new_page()
  local page = Page.new()
  page.keys = { { 'p', 'pin' }, { 'q', 'close' } }
  return page
end

---@param text string
local function show_note(text)
  local page = new_page()
  page:prose(vim.fn.substitute(text, '^.', [[\u&]], ''), 'LvtauDim')
  unmark()
  shown = nil
  panel:draw(page)
end

---@param buf integer
---@param at lvtau.Position
---@param reply { sequent?: lvtau.Sequent, holes?: lvtau.Sequent[] }
local function show(buf, at, reply)
  local page, uri = new_page(), vim.uri_from_bufnr(buf)
  unmark()
  if reply.sequent then
    sections.draw_sequent(page, reply.sequent)
    page.home, marked = { uri = uri, range = reply.sequent.range }, buf
    position.highlight(buf, namespace, reply.sequent.range, 'LvtauPhrase')
  else
    page:prose('Move the cursor to a phrase to see its sequent.', 'LvtauDim')
  end
  sections.draw_messages(page, buf, at.line)
  sections.draw_holes(page, buf, reply.holes or {}, reply.sequent and reply.sequent.range)
  panel:draw(page)
end

local update = debounce(20, function()
  if is_program(0) then
    source = api.nvim_get_current_win()
  end
  if pinned or not panel:window() or not source or not api.nvim_win_is_valid(source) then
    return
  end
  local buf, at = api.nvim_win_get_buf(source), position.cursor(source)
  asked = asked + 1
  local mine = asked
  local function if_wanted(action)
    return function(...)
      if mine == asked and panel.buf and not pinned then
        action(...)
      end
    end
  end
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) }, position = at }
  local subject = { win = source, buf = buf, tick = api.nvim_buf_get_changedtick(buf) }
  local on_reply = if_wanted(function(reply)
    shown = subject
    show(buf, at, reply)
  end)
  server.request(buf, 'lvtau/sequent', params, on_reply, if_wanted(show_note))
end)

function M.refresh()
  update(true)
end

local function toggle_pin()
  pinned = not pinned
  panel.page.keys[#panel.page.keys - 1] = { 'p', pinned and 'unpin' or 'pin' }
  panel:draw(panel.page)
  M.refresh()
end

---Acts on the hole of the panel's line, or else on the goal.
---@param kind 'prove'|'refine'
---@return fun()
local function fill(kind)
  return function()
    local place = panel.page.links[vim.fn.line('.')] or panel.page.home
    if not (shown and place) then
      return message.warn('move the cursor to a hole first.')
    end
    local in_view = api.nvim_win_is_valid(shown.win) and api.nvim_win_get_buf(shown.win) == shown.buf
    if not in_view or api.nvim_buf_get_changedtick(shown.buf) ~= shown.tick then
      return message.warn('the file has changed since the panel was drawn.')
    end
    holes.fill(kind, shown.win, place.range.start, M.refresh)
  end
end

panel = Panel.new({
  name = 'sequent',
  place = 'side',
  minor = true,
  keys = { p = toggle_pin, f = fill('refine'), P = fill('prove') },
  on_close = function()
    api.nvim_create_augroup('lvtau.sequent', {})
    unmark()
    pinned = false
  end,
})

function M.open()
  panel:open()
  if #panel.page.lines == 0 then
    show_note('Move the cursor to a phrase to see its sequent.')
  end
  api.nvim_create_autocmd({ 'CursorMoved', 'CursorMovedI', 'TextChanged', 'BufEnter', 'DiagnosticChanged' }, {
    group = api.nvim_create_augroup('lvtau.sequent', {}),
    callback = function(event)
      if is_program(event.buf) then
        M.refresh()
      end
    end,
  })
  M.refresh()
end

function M.toggle()
  if panel:window() then
    panel:close()
  else
    M.open()
  end
end

return M
