-- A derivation in a panel: its readings, and the links from its conclusions to their source.
local position = require('lvtau.position')

local M = {}

---@alias lvtau.Reading 'source'|'logic'|'machine'

---@class lvtau.Node as in docs/protocol.md
---@field location lvtau.Location
---@field range? lvtau.Range

---@type table<lvtau.Reading, { name: string, next: lvtau.Reading }>
M.readings = {
  source = { name = 'source view', next = 'logic' },
  logic = { name = 'logic view', next = 'machine' },
  machine = { name = 'Figure 1', next = 'source' },
}

-- A letter that names a part set out elsewhere, and its subscript digits.
local abbreviation = [=[\<[DΦΓ][₀-₉]\+]=]

---Links each use of a name such as D₂ or Φ₁ to the line that says what it stands for.
---@param page lvtau.Page
---@param offset integer
local function link_abbreviations(page, offset)
  local uses, defined = {}, {}
  for row = offset, #page.lines - 1 do
    local line = page.lines[row + 1]
    local name, from, to = unpack(vim.fn.matchstrpos(line, abbreviation))
    while from >= 0 do
      local starts_line = line:sub(1, from):find('^%s*$') or line:sub(1, from) == 'where '
      if starts_line and (line:sub(to + 1) == ':' or line:find('^ = ', to + 1)) then
        defined[name] = { row + 1, from }
      else
        table.insert(uses, { row = row, from = from, to = to, link = { name = name } })
      end
      name, from, to = unpack(vim.fn.matchstrpos(line, abbreviation, to))
    end
  end
  page.places = defined
  vim.list_extend(page.spans, vim.tbl_filter(function(use) return defined[use.link.name] ~= nil end, uses))
end

---Links the conclusions of a text that has been added to a page.
---@param page lvtau.Page
---@param offset integer the lines before the text
---@param nodes lvtau.Node[]
function M.link(page, offset, nodes)
  link_abbreviations(page, offset)
  for _, node in ipairs(nodes) do
    local start, stop = node.range and node.range.start, node.range and node.range['end']
    for line = start and start.line or 0, stop and stop.line or -1 do
      local row = offset + line
      local text = page.lines[row + 1] or ''
      local from = line == start.line and position.column(text, start.character) or #text:match('^ *')
      local to = line == stop.line and position.column(text, stop.character) or #text
      table.insert(page.spans, { row = row, from = from, to = to, link = node.location })
    end
  end
end

return M
