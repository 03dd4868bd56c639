-- The list of a run's events or steps, under the stepper.
local moves = require('lvtau.moves')
local Page = require('lvtau.page')
local Panel = require('lvtau.panel')
local server = require('lvtau.server')
local name_of = require('lvtau.state').name_of

---@class lvtau.Listing
---@field run lvtau.Run
---@field view lvtau.View
---@field strategy string
---@field from integer
---@field rows? { index: integer, step: integer, kind?: string, account: string }[] once they have come

---@class lvtau.History
---@field panel lvtau.Panel
---@field listing? lvtau.Listing the last asked for
local History = {}
History.__index = History

local length = 80 -- rows that are listed at once

---@param stepper lvtau.Panel whose keys work here too
---@param go fun(move: lvtau.Move)
---@return lvtau.History
function History.new(stepper, go)
  local self = setmetatable({}, History)
  self.panel = Panel.new({
    name = 'history',
    place = 'under',
    parent = stepper,
    keys = stepper.keys,
    on_link = function(link)
      if link.around then
        self:list(link.run, link.around, link.around)
      else
        go(function() return { step = link.step, view = link.view, strategy = link.strategy } end)
      end
    end,
  })
  return self
end

---@param cursor integer? the index of the row to go to; by default, the stepper's
---@private
function History:draw(cursor)
  local listing, page = self.listing, Page.new()
  local run, rows = listing.run, listing.rows
  local here, last, total = moves.index(run.state, run.view), listing.from + #rows - 1, run:total()
  local kinds = 0
  for _, row in ipairs(rows) do
    kinds = math.max(kinds, #name_of(row.kind))
  end
  if listing.from > 0 then
    page:line({ { ('  … %d earlier'):format(listing.from), 'LvtauDim' } }, { run = run, around = listing.from - 1 })
  end
  local line
  for _, row in ipairs(rows) do
    local chunks = {
      { row.index == here and '▶ ' or '  ', 'LvtauKey' },
      { ('%' .. #('%d'):format(last) .. 'd '):format(row.index), row.index == here and 'LvtauHeading' or 'LvtauDim' },
      { name_of(row.kind) .. (' '):rep(kinds + 1 - #name_of(row.kind)), 'LvtauRule' },
    }
    vim.list_extend(chunks, Page.quote(row.index == 0 and 'The start.' or (row.account:gsub('\n', ' '))))
    page:line(chunks, { step = row.step, view = listing.view, strategy = listing.strategy })
    line = row.index == (cursor or here) and #page.lines or line
  end
  if not total or last < total then
    local text = total and ('  … %d later'):format(total - last) or '  … more'
    page:line({ { text, 'LvtauDim' } }, { run = run, around = last + 1 })
  end
  self.panel:draw(page)
  local win = self.panel:window()
  if win and line then
    local is_current = win == vim.api.nvim_get_current_win()
    vim.api.nvim_win_call(win, function()
      -- Rows must not move from under the mouse.
      local height, top = vim.fn.winheight(0), vim.fn.line('w0')
      if line < top or top + height <= line or not is_current then
        top = math.max(1, math.min(line - math.floor(height / 2), #page.lines - height + 1))
      end
      vim.fn.winrestview({ topline = top, lnum = line, col = 0, leftcol = 0 })
    end)
  end
end

---@param run lvtau.Run
---@param around integer
---@param cursor integer?
---@private
function History:list(run, around, cursor)
  local listing = { run = run, view = run.view, strategy = run.strategy, from = math.max(0, around - length / 2) }
  self.listing = listing
  local params = {
    stepper = run.reply.stepper, view = run.view, strategy = run.strategy, from = listing.from, count = length,
  }
  server.request(run.buf, 'lvtau/history', params, function(reply)
    run:learn_total(listing.strategy, reply.total)
    if self.listing == listing then
      listing.rows = reply.rows or {}
      self:draw(cursor)
    end
  end, function()
    self.listing = self.listing ~= listing and self.listing or nil -- the next move says what is wrong
  end)
end

---Follows the stepper.
---@param run lvtau.Run
function History:update(run)
  local listing, here = self.listing, moves.index(run.state, run.view)
  local same = listing and listing.run == run and listing.view == run.view and listing.strategy == run.strategy
  if same and listing.from <= here and here < listing.from + (listing.rows and #listing.rows or length) then
    return listing.rows and self:draw()
  elseif self.panel.buf then
    self:list(run, here)
  end
end

return History
