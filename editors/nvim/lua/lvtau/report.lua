-- The panel below the source, for what does not change: a derivation, a comparison, the abbreviations.
local export = require('lvtau.export')
local Page = require('lvtau.page')
local Panel = require('lvtau.panel')

local api = vim.api
local M = {}

---@class lvtau.Report
---@field heading string
---@field title? string
---@field text string
---@field buf? integer the source
---@field subject? lvtau.Subject

---@type lvtau.Report
local shown

local function export_shown()
  if shown.subject then
    export.open(shown.buf, shown.subject)
  end
end

local function toggle_lifts()
  local report = vim.deepcopy(shown)
  if report.subject and report.subject.view == 'derivation' then
    report.subject.lifts = not report.subject.lifts
    export.render(report.buf, report.subject, 'text', function(text)
      report.text = text
      M.show(report)
    end)
  end
end

local panel = Panel.new({ name = 'report', place = 'bottom', keys = { x = export_shown, L = toggle_lifts } })

---@param report lvtau.Report
function M.show(report)
  shown = report
  local page, subject = Page.new(), report.subject
  page:heading(report.heading, report.title)
  page:gap()
  page:line({ { (report.text:gsub('\n+$', '')) } })
  page.keys = { { 'q', 'close' }, { 'g?', 'help' } }
  if subject then
    page.home = { uri = subject.target.uri, range = { start = subject.target.position } }
    table.insert(page.keys, 1, { 'x', 'LaTeX' })
  end
  if subject and subject.view == 'derivation' then
    table.insert(page.keys, 1, { 'L', subject.lifts and 'hide the lifts ↑' or 'show the lifts ↑' })
  end
  panel:enter()
  panel:draw(page)
  api.nvim_win_set_height(panel:window(), math.min(panel:height_of(page), math.floor(vim.o.lines * 2 / 3)))
  api.nvim_win_call(panel:window(), function() vim.fn.winrestview({ topline = 1, lnum = 2, col = 0, leftcol = 0 }) end)
end

return M
