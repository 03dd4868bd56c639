-- The stepper's panel and its keys.
local config = require('lvtau.config')
local export = require('lvtau.export')
local Highlight = require('lvtau.highlight')
local History = require('lvtau.history')
local links = require('lvtau.links')
local message = require('lvtau.message')
local moves = require('lvtau.moves')
local names = require('lvtau.names')
local Panel = require('lvtau.panel')
local position = require('lvtau.position')
local Run = require('lvtau.run')
local server = require('lvtau.server')
local source = require('lvtau.source')
local drawing = require('lvtau.state')

local api = vim.api
local M = {}

local run ---@type lvtau.Run?
local panel ---@type lvtau.Panel
local history ---@type lvtau.History
local hide_dead = false
local wants_history ---@type boolean? as the user last chose
local left_at ---@type table? where the user left the cursor in a program; the stepper moves it to scroll

local redex = Highlight.new('lvtau.redex', 'LvtauRedex')

---Folds the oldest bindings away, if that brings the newest on the screen with the command.
---@param page lvtau.Page
local function fit(page)
  api.nvim_win_call(panel:window(), function()
    vim.cmd('normal! zE')
    vim.cmd([[setlocal foldtext=printf('\ \ …\ %d\ older\ (zo\ shows\ them)',v:foldend-v:foldstart+1)]])
    local quiet = page.quiet
    local last = quiet and math.min(quiet.last, quiet.first + panel:height_of(page) - api.nvim_win_get_height(0))
    if last and last > quiet.first then
      vim.cmd(('%d,%dfold'):format(quiet.first, last))
    end
    vim.fn.winrestview({ topline = 1, lnum = 2, col = 0 })
  end)
end

---@return lvtau.Page
local function draw()
  local page, is_source = drawing.draw(run, panel:width()), run.view == 'source'
  page.keys = {
    { 'h l', 'step' }, { 'o', 'over' }, { 'J', 'jump' }, { 'R', 'second entry' }, { 'c', 'to cursor' },
    { 'S E', 'ends' }, { 'm', is_source and 'Figure 1' or 'source view' }, { 's', 'strategy' }, { 'p', 'parting' },
    { 't', 'history' }, is_source and { 'K', 'binding' } or { 'd', hide_dead and 'show dead' or 'hide dead' },
    { 'g?', 'more' },
  }
  panel:draw(page)
  return page
end

local function on_move()
  local page = draw()
  if panel:window() then
    fit(page)
  end
  redex:move(not run.state.stale and run.state.location or nil)
  history:update(run)
end

local function on_total()
  if run and run.view == 'machine' then
    on_move() -- which folds again
  elseif run then
    draw()
    history:update(run)
  end
end

---@param move lvtau.Move
local function go(move)
  run:go(move)
end

---@param direction -1|1
---@return fun()
local function by(direction)
  return function() go(moves.by(direction * vim.v.count1)) end
end

---@param goal string
---@param at? table
---@return fun()
local function seek(goal, at)
  return function()
    for _ = 1, vim.v.count1 do
      go(moves.seek(goal, at))
    end
  end
end

local function to_count()
  go(moves.to(vim.v.count))
end

---@return table? params the TextDocumentPositionParams of the cursor, in the program that it is in or was last in
local function source_cursor()
  if source.is_program(0) then
    return { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position.cursor(0) }
  end
  return left_at
end

---Goes on until the phrase under the cursor of the source is next evaluated.
function M.reach()
  if not run then
    message.warn('no run is in the stepper. :Lvtau trace opens one.')
  elseif not source_cursor() then
    message.warn('put the cursor on a phrase of the program first.')
  else
    seek('reach', source_cursor())()
  end
end

---@param prompt string
---@param move fun(strategy: string): lvtau.Move
---@return fun()
local function with_other_strategy(prompt, move)
  return function()
    local mine = run
    local others = vim.tbl_filter(function(strategy) return strategy ~= run.strategy end, Run.strategies)
    vim.ui.select(others, { prompt = prompt }, function(strategy)
      if strategy and run == mine then
        go(move(strategy))
      end
    end)
  end
end

local function trace_again()
  local buf, how = run.buf, { view = run.view, strategy = run.strategy }
  if not api.nvim_buf_is_loaded(buf) then
    return message.warn('the file of this run has been closed.')
  end
  local target = run.anchor:target() or run.reply.target -- whose fingerprint finds it, if it was moved
  server.request(buf, 'workspace/executeCommand', { command = 'lvtau.trace', arguments = { target } }, function(reply)
    M.open(buf, reply, how)
  end)
end

local function toggle_history()
  wants_history = not history.panel:window()
  if wants_history then
    history.panel:open()
  else
    history.panel:close()
  end
  on_move()
end

local function toggle_whole()
  run.whole = not run.whole
  draw()
end

---@param link lvtau.Link
local function on_link(link)
  if link.whole then
    return toggle_whole()
  end
  local name = link.fold or link.binding
  if select(2, names.find(run.state, name)) then
    run.unfolded[name] = not (link.fold and run.unfolded[name])
    draw()
  end
  links.go_to_place(panel.page, name)
end

local function forget()
  redex:move(nil)
  if run then
    run:close()
  end
  run, history.listing = nil, nil
end

panel = Panel.new({
  name = 'stepper',
  place = 'side',
  on_link = on_link,
  on_close = forget,
  keys = {
    l = by(1), ['<Right>'] = by(1),
    h = by(-1), ['<Left>'] = by(-1),
    L = seek('nextBeta'), ['<S-Right>'] = seek('nextBeta'),
    H = seek('previousBeta'), ['<S-Left>'] = seek('previousBeta'),
    E = seek('end'), ['<End>'] = seek('end'),
    S = to_count, ['<Home>'] = to_count,
    o = seek('over'),
    J = seek('nextJump'),
    R = seek('nextSecondEntry'),
    c = M.reach,
    m = function() go(moves.switch_view) end,
    s = with_other_strategy('Follow the strategy:', moves.follow),
    p = with_other_strategy('Go to the first event that differs under:', moves.parting),
    t = toggle_history,
    a = toggle_whole,
    r = trace_again,
    K = function() names.show(run.state, panel.buf == api.nvim_get_current_buf() and panel.page or nil) end,
    d = function()
      if run.view == 'source' then
        return message.status('lvtau: this view has no dead bindings. `m` switches to Figure 1, which does.')
      end
      hide_dead = not hide_dead
      run.hide_dead = hide_dead
      go(moves.by(0))
    end,
    x = function()
      export.open(run.buf, { target = run.reply.target, view = 'trace', reading = run.view, strategy = run.strategy })
    end,
    ['<C-c>'] = function() run:cancel() end,
  },
})

history = History.new(panel, go)

api.nvim_create_autocmd('WinLeave', {
  group = api.nvim_create_augroup('lvtau.stepper', {}),
  callback = function() left_at = source_cursor() end,
})

---Shows the first state of a run, and enters the panel.
---@param buf integer
---@param reply lvtau.Reply of lvtau.trace
---@param how { view?: lvtau.View, strategy?: string }
function M.open(buf, reply, how)
  local fields = { buf = buf, reply = reply, hide_dead = hide_dead, on_move = on_move, on_total = on_total }
  fields.view, fields.strategy = how.view or config.options().view, how.strategy or 'need'
  Run.start(fields, function(started)
    local is_new = not panel:window()
    forget()
    run = started
    panel:enter()
    local has_room = api.nvim_win_get_height(panel:window()) >= 28
    if is_new and (wants_history or wants_history == nil and has_room) then
      history.panel:open()
    end
    on_move()
  end)
end

return M
