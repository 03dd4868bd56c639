-- The panel below the source: a derivation or a comparison, which follow edits, or the list of abbreviations.
local Anchor = require('lvtau.anchor')
local debounce = require('lvtau.debounce')
local derivation = require('lvtau.derivation')
local export = require('lvtau.export')
local Highlight = require('lvtau.highlight')
local links = require('lvtau.links')
local Page = require('lvtau.page')
local Panel = require('lvtau.panel')
local server = require('lvtau.server')

local api = vim.api
local M = {}

---@class lvtau.Report
---@field heading string
---@field title? string
---@field text string
---@field nodes? lvtau.Node[] of a derivation
---@field width? integer the columns that it was laid out for
---@field buf? integer the source
---@field subject? lvtau.Subject
---@field anchor? lvtau.Anchor
---@field stale? string why the text may not be that of the source

---@type lvtau.Report?
local shown
---@type lvtau.Panel
local panel
local cancel ---@type fun()? drops the update under way
local updates = 0 -- counts them, so that only the last is shown

local phrase = Highlight.new('lvtau.node', 'LvtauRedex')

local commands = { compare = 'lvtau.compare', derivation = 'lvtau.derive' }

---@return integer columns that the panel has, or will have
local function width()
  return panel:window() and panel:width() or vim.o.columns - 1
end

---@param subject lvtau.Subject
---@return table params of lvtau/render
function M.as_text(subject)
  return vim.tbl_extend('force', subject, { format = 'text', width = width() })
end

---@return lvtau.Page
local function draw()
  local page, subject = Page.new(), shown.subject
  page:heading(shown.heading, shown.title)
  if shown.stale then
    page:prose('Out of date: ' .. shown.stale, 'LvtauWarning')
  else
    page:gap()
  end
  local offset = #page.lines
  page:line({ { (shown.text:gsub('\n+$', '')), shown.stale and 'LvtauDim' or nil } })
  page.keys = { { 'q', 'close' }, { 'g?', 'help' } }
  if subject then
    page.home = { uri = subject.target.uri, range = { start = subject.target.position } }
    table.insert(page.keys, 1, { 'x', 'LaTeX' })
  end
  if subject and subject.view == 'derivation' then
    local keys = { { 'm', derivation.readings[derivation.readings[subject.reading].next].name }, { '<CR>', 'source' } }
    if subject.reading == 'machine' then
      table.insert(keys, { 'L', subject.lifts and 'hide the lifts ↑' or 'show the lifts ↑' })
    end
    page.keys = vim.list_extend(keys, page.keys)
    derivation.link(page, offset, not shown.stale and shown.nodes or {})
  end
  phrase:move(nil)
  panel:draw(page)
  return page
end

---@param page lvtau.Page
---@param least integer rows
local function fit(page, least)
  local height = math.min(panel:height_of(page), math.floor(vim.o.lines * 2 / 3))
  api.nvim_win_set_height(panel:window(), math.max(least, height))
end

local function drop_update()
  updates = updates + 1
  if cancel then
    cancel()
  end
end

---@param reply lvtau.Reply
---@param text string
---@param nodes? lvtau.Node[]
local function replace(reply, text, nodes)
  shown.anchor:delete()
  shown.anchor, shown.subject.target = Anchor.new(shown.buf, reply.target.position), reply.target
  shown.title, shown.text, shown.nodes, shown.stale = reply.title, text, nodes, nil
  local page, win = draw(), panel:window()
  if win then
    fit(page, api.nvim_win_get_height(win)) -- never less, or the source would jump as one types
  end
end

---Asks again: for the same text, wherever it has moved, or else for what now stands in its place.
local function update()
  if not (shown and shown.subject) then
    return
  end
  drop_update()
  local report, mine = shown, updates
  local function send(method, params, on_reply, on_failure)
    local function if_wanted(action)
      return function(result) return mine == updates and action(result) end
    end
    cancel = server.request(report.buf, method, params, if_wanted(on_reply), if_wanted(on_failure))
  end
  local function give_up(problem)
    report.stale = problem
    draw()
  end
  local function on_reply(reply)
    if reply.view ~= 'derivation' then
      return replace(reply, reply.text)
    end
    local params = M.as_text(vim.tbl_extend('force', report.subject, { target = reply.target }))
    params.target = vim.tbl_extend('force', params.target, { quiet = true })
    report.width = params.width
    send('lvtau/render', params, function(rendered) replace(reply, rendered.content, rendered.nodes) end, give_up)
  end
  local function execute(target, on_failure)
    local arguments = { vim.tbl_extend('force', target, { quiet = true }) }
    local params = { command = commands[report.subject.view], arguments = arguments }
    send('workspace/executeCommand', params, on_reply, on_failure)
  end
  local here = report.anchor:target()
  execute(vim.tbl_extend('force', report.subject.target, here or {}), function(problem)
    if here then
      execute(here, give_up)
    else
      give_up(problem)
    end
  end)
end

local update_soon = debounce(300, update)

---Follows a change that the server has seen, which may be in an import.
function M.refresh()
  update_soon(true)
end

---@param why string
local function outdate(why)
  drop_update()
  if not shown.stale then
    shown.stale = why
    draw()
  end
end

local function forget()
  api.nvim_create_augroup('lvtau.report', {})
  drop_update()
  phrase:move(nil)
  if shown and shown.anchor then
    shown.anchor:delete()
  end
  shown = nil
end

---@param buf integer
local function follow(buf)
  local group, tick = api.nvim_create_augroup('lvtau.report', {}), api.nvim_buf_get_changedtick(buf)
  api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'DiagnosticChanged' }, {
    group = group,
    callback = function(event)
      if event.buf == buf and tick ~= api.nvim_buf_get_changedtick(buf) then
        tick = api.nvim_buf_get_changedtick(buf)
        outdate('the file has been edited.')
      end
      if server.attached(event.buf) then
        M.refresh()
      end
    end,
  })
  api.nvim_create_autocmd('BufUnload', { group = group, buffer = buf, callback = M.refresh })
end

---Highlights the source of the conclusion under the cursor, and lays a tree out again for a new width.
local function follow_panel()
  local function on(events, buf, callback)
    api.nvim_create_autocmd(events, { group = 'lvtau.report', buffer = buf, callback = callback })
  end
  on('CursorMoved', panel.buf, function()
    local link = links.at_cursor(panel.page)
    phrase:move(link and link.uri and link)
  end)
  on('WinLeave', panel.buf, function() phrase:move(nil) end)
  on({ 'VimResized', 'WinScrolled' }, nil, function()
    if panel:window() and shown.width ~= width() then
      shown.width = width()
      M.refresh()
    end
  end)
end

---@param change fun(subject: lvtau.Subject)
---@return fun()
local function on_derivation(change)
  return function()
    if shown.subject and shown.subject.view == 'derivation' then
      change(shown.subject)
      update()
    end
  end
end

panel = Panel.new({
  name = 'report',
  place = 'bottom',
  on_close = forget,
  on_link = function(link) links.go_to_place(panel.page, link.name) end,
  keys = {
    x = function() return shown.subject and export.open(shown.buf, shown.subject) end,
    m = on_derivation(function(subject) subject.reading = derivation.readings[subject.reading].next end),
    L = on_derivation(function(subject)
      subject.reading, subject.lifts = 'machine', subject.reading ~= 'machine' or not subject.lifts
    end),
  },
})

---@param report lvtau.Report
function M.show(report)
  forget()
  shown = report
  if report.subject then
    report.anchor = Anchor.new(report.buf, report.subject.target.position)
    follow(report.buf)
  end
  panel:enter()
  if report.subject and report.subject.view == 'derivation' then
    report.width = width()
    follow_panel()
  end
  fit(draw(), 1)
  api.nvim_win_call(panel:window(), function() vim.fn.winrestview({ topline = 1, lnum = 2, col = 0, leftcol = 0 }) end)
end

return M
