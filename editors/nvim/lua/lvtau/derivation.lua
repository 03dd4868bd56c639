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

---Links the conclusions of a text that has been added to a page.
---@param page lvtau.Page
---@param offset integer the lines before the text
---@param nodes lvtau.Node[]
function M.link(page, offset, nodes)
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
