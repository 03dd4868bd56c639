-- The parts of the sequent panel's page: the sequent, the line's messages, and the holes.
local position = require('lvtau.position')

local M = {}

---@class lvtau.Sequent as in docs/protocol.md
---@field range lvtau.Range
---@field level string
---@field category string
---@field rule string
---@field context { name: string, type: string }[]
---@field phrase string
---@field type string
---@field expected? string
---@field cut? string
---@field meaning? string
---@field notes? string[]
---@field binds? string
---@field doc? string
---@field hole boolean
---@field before? string of a hole, the text to its left
---@field after? string

local details = { { 'binds', 'binds' }, { 'cut', 'cut formula' }, { 'expected', 'expected' }, { 'meaning', 'sugar' } }
local severities = { 'DiagnosticError', 'DiagnosticWarn', 'DiagnosticInfo', 'DiagnosticHint' }

---@param formula string
---@return string
local function of_type(formula)
  return formula ~= '' and ' : ' .. formula or ''
end

---@param page lvtau.Page
---@param sequent lvtau.Sequent
function M.draw_sequent(page, sequent)
  local title = sequent.hole and 'Goal' or vim.fn.substitute(sequent.category, '^.', [[\u&]], '')
  if sequent.level == '' then
    page:heading(title)
    page:gap()
    page:line({ { sequent.phrase } })
  else
    page:heading(title, 'level ' .. sequent.level .. (sequent.rule ~= '' and ', rule ' .. sequent.rule or ''))
    page:gap()
    for _, entry in ipairs(sequent.context or {}) do
      local group = vim.endswith(entry.type, '^⊥') and 'LvtauCovariable' or 'LvtauVariable'
      page:line({ { entry.name, group }, { of_type(entry.type) } })
    end
    page:line({ { ('⊢%s %s%s'):format(sequent.level, sequent.phrase, of_type(sequent.type)) } })
  end
  page:gap()
  for _, detail in ipairs(details) do
    if sequent[detail[1]] then
      local label = sequent.level == '' and detail[1] == 'meaning' and 'encoding' or detail[2]
      page:line({ { label .. '  ', 'LvtauDim' }, { sequent[detail[1]] } })
    end
  end
  for _, note in ipairs(sequent.notes or {}) do
    page:gap()
    page:prose(note)
  end
  if sequent.doc then
    page:gap()
    page:prose(sequent.doc, 'LvtauDim')
  end
end

---Adds the diagnostics of a line, but for its holes, which have their own list.
---@param page lvtau.Page
---@param buf integer
---@param row integer
function M.draw_messages(page, buf, row)
  local first = true
  for _, diagnostic in ipairs(vim.diagnostic.get(buf)) do
    local code = diagnostic.code or vim.tbl_get(diagnostic, 'user_data', 'lsp', 'code')
    if diagnostic.lnum <= row and row <= diagnostic.end_lnum and code ~= 'hole' then
      if first then
        page:heading('Messages')
      end
      first = false
      page:prose(diagnostic.message, severities[diagnostic.severity])
    end
  end
end

---A hole's line, and if it shares that, its column and the text around it.
---@param buf integer
---@param hole lvtau.Sequent
---@param shared boolean
---@return lvtau.Chunk[]
local function describe(buf, hole, shared)
  local row, col = position.decode(buf, hole.range.start)
  local phrase = { hole.phrase, 'LvtauWarning' }
  if not shared then
    return { { ('line %d  '):format(row + 1), 'LvtauDim' }, phrase, { of_type(hole.type) } }
  end
  local column = vim.fn.strdisplaywidth(position.line(buf, row):sub(1, col)) + 1
  return {
    { ('line %d:%d  %s'):format(row + 1, column, hole.before or ''), 'LvtauDim' },
    phrase,
    { (hole.after or '') .. ' ', 'LvtauDim' },
    { of_type(hole.type) },
  }
end

---Lists the holes, but for the one that is shown as the goal.
---@param page lvtau.Page
---@param buf integer
---@param all lvtau.Sequent[]
---@param goal? lvtau.Range
function M.draw_holes(page, buf, all, goal)
  local others = vim.tbl_filter(function(hole) return not vim.deep_equal(hole.range, goal) end, all)
  local on_line = {}
  for _, hole in ipairs(all) do
    on_line[hole.range.start.line] = (on_line[hole.range.start.line] or 0) + 1
  end
  if #all > 0 then
    table.insert(page.keys, 1, { 'f', 'refine' })
    table.insert(page.keys, 2, { 'P', 'prove' })
  end
  if #others > 0 then
    page:heading(#others < #all and 'Other holes' or 'Holes', tostring(#others))
    table.insert(page.keys, 1, { '<CR>', 'go to a hole' })
  end
  for _, hole in ipairs(others) do
    local link = { uri = vim.uri_from_bufnr(buf), range = hole.range }
    page:line(describe(buf, hole, on_line[hole.range.start.line] > 1), link)
  end
end

return M
