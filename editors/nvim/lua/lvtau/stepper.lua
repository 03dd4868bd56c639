-- The stepper: moves in a run, which the server computes on demand.
local Anchor = require('lvtau.anchor')
local export = require('lvtau.export')
local message = require('lvtau.message')
local Panel = require('lvtau.panel')
local position = require('lvtau.position')
local server = require('lvtau.server')
local drawing = require('lvtau.state')

local api = vim.api
local M = {}

---@alias lvtau.Move fun(step: integer): { step: integer, seek?: string }

---@class lvtau.Session
---@field buf integer the source
---@field client table the handle means nothing to another server
---@field reply lvtau.Reply
---@field anchor lvtau.Anchor on the directive
---@field moves lvtau.Move[] the one under way, then those typed since
---@field state lvtau.State

---@type lvtau.Session?
local session
---@type lvtau.Panel
local panel
local hide_dead = false
local marked ---@type integer? the buffer in which the command's source is highlighted

local redexes = api.nvim_create_namespace('lvtau.redex')

---@param buf? integer
---@param namespace integer
local function clear(buf, namespace)
  if buf and api.nvim_buf_is_valid(buf) then
    api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  end
end

---Highlights where the command came from, and scrolls to it.
---@param state lvtau.State
local function mark_source(state)
  clear(marked, redexes)
  marked = state.location and not state.stale and vim.uri_to_bufnr(state.location.uri) or nil
  if marked and api.nvim_buf_is_loaded(marked) then
    position.highlight(marked, redexes, state.location.range, 'LvtauRedex')
    local win, row = vim.fn.bufwinid(marked), state.location.range.start.line + 1
    local info = vim.fn.getwininfo(win)[1]
    if info and win ~= api.nvim_get_current_win() and (row < info.topline or info.botline < row) then
      api.nvim_win_set_cursor(win, { math.min(row, api.nvim_buf_line_count(marked)), 0 })
    end
  end
end

---Folds the oldest bindings away, if that brings the newest on the screen with the command.
---@param page lvtau.Page
---@param quiet { first: integer, last: integer }
local function fit(page, quiet)
  api.nvim_win_call(panel:window(), function()
    vim.cmd('normal! zE')
    vim.cmd([[setlocal foldtext=printf('\ \ …\ %d\ older\ (zo\ shows\ them)',v:foldend-v:foldstart+1)]])
    local last = math.min(quiet.last, quiet.first + panel:height_of(page) - api.nvim_win_get_height(0))
    if last > quiet.first then
      vim.cmd(('%d,%dfold'):format(quiet.first, last))
    end
    vim.fn.winrestview({ topline = 1, lnum = 2, col = 0 })
  end)
end

local function draw()
  local page, quiet = drawing.draw(session.reply.title, session.state, hide_dead)
  page.keys = {
    { 'h l', 'step' }, { 'H L', 'Beta' }, { 'S E', 'start, end' }, { 'd', hide_dead and 'show dead' or 'hide dead' },
    { '<CR>', 'source' }, { 'x', 'LaTeX' }, { 'q', 'close' }, { 'g?', 'help' },
  }
  panel:draw(page)
  if panel:window() then
    fit(page, quiet)
  end
  mark_source(session.state)
end

-- Each move starts from where the one before it ended, so they go one at a time.
local function advance()
  local mine, moves = session, session.moves
  local params = moves[1](mine.state.step)
  params.stepper, params.hideDead = mine.reply.stepper, hide_dead
  server.request(mine.buf, 'lvtau/step', params, function(state)
    if session == mine and mine.moves == moves then
      mine.state = state
      table.remove(moves, 1)
      draw()
      if state.status == 'limit' then
        mine.moves = {} -- or a held key would queue minutes of work
      elseif moves[1] then
        advance()
      end
    end
  end, function(problem)
    mine.moves = {}
    message.warn(problem)
  end)
end

---@param move lvtau.Move
local function go(move)
  if session.client ~= server.client() then
    return message.warn('the server of this run has stopped. `r` traces it again.')
  end
  table.insert(session.moves, move)
  if #session.moves == 1 then
    advance()
  end
end

---@param direction -1|0|1
---@return fun()
local function by(direction)
  return function()
    local distance = direction * vim.v.count1
    go(function(step) return { step = math.max(0, step + distance) } end)
  end
end

---@param goal string
---@return fun()
local function seek(goal)
  return function()
    for _ = 1, vim.v.count1 do
      go(function(step) return { step = step, seek = goal } end)
    end
  end
end

local function to_count()
  local step = vim.v.count
  go(function() return { step = step } end)
end

local function trace_again()
  local buf = session.buf
  if not api.nvim_buf_is_loaded(buf) then
    return message.warn('the file of this run has been closed.')
  end
  local target = session.anchor:target() or session.reply.target -- whose fingerprint finds it, if it was moved
  server.request(buf, 'workspace/executeCommand', { command = 'lvtau.trace', arguments = { target } }, function(reply)
    M.open(buf, reply)
  end)
end

local function forget()
  clear(marked, redexes)
  if session then
    session.anchor:delete()
  end
  session = nil
end

panel = Panel.new({
  name = 'stepper',
  place = 'side',
  on_close = forget,
  keys = {
    l = by(1), ['<Right>'] = by(1),
    h = by(-1), ['<Left>'] = by(-1),
    L = seek('nextBeta'), ['<S-Right>'] = seek('nextBeta'),
    H = seek('previousBeta'), ['<S-Left>'] = seek('previousBeta'),
    E = seek('end'), ['<End>'] = seek('end'),
    S = to_count, ['<Home>'] = to_count,
    r = trace_again,
    d = function()
      hide_dead = not hide_dead
      by(0)()
    end,
    x = function() export.open(session.buf, { target = session.reply.target, view = 'trace' }) end,
    ['<C-c>'] = function()
      session.moves = {}
      server.cancel({ 'lvtau/step' })
    end,
  },
})

---Shows the first state of a run, and enters the panel.
---@param buf integer
---@param reply lvtau.Reply of lvtau.trace
function M.open(buf, reply)
  server.request(buf, 'lvtau/step', { stepper = reply.stepper, step = 0, hideDead = hide_dead }, function(state)
    forget()
    local anchor = Anchor.new(buf, reply.target.position)
    session = { buf = buf, client = server.client(), reply = reply, anchor = anchor, moves = {}, state = state }
    panel:enter()
    draw()
  end)
end

return M
