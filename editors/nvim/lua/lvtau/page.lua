-- The text of a panel, with its highlights and its links, before it is in a buffer.

---@alias lvtau.Chunk { [1]: string, [2]: string|string[]|nil } text, and its highlight groups from the lowest

---@class lvtau.Page
---@field lines string[]
---@field marks { row: integer, from: integer, to: integer, group: string, layer: integer }[]
---@field links table<integer, table> the Location that a line leads to, by its number
---@field home? table the Location that any other line leads to
---@field keys { [1]: string, [2]: string }[] keys and what they do
local Page = {}
Page.__index = Page

---@return lvtau.Page
function Page.new()
  return setmetatable({ lines = {}, marks = {}, links = {}, keys = {} }, Page)
end

---Adds a line, or several if a chunk has line ends.
---@param chunks lvtau.Chunk[]
---@param link? table a Location
function Page:line(chunks, link)
  local function start()
    table.insert(self.lines, '')
    self.links[#self.lines] = link
  end
  start()
  for _, chunk in ipairs(chunks) do
    for i, text in ipairs(vim.split(chunk[1], '\r?\n')) do
      if i > 1 then
        start()
      end
      local row = #self.lines
      local from = #self.lines[row]
      self.lines[row] = self.lines[row] .. text
      for layer, group in ipairs(type(chunk[2]) == 'table' and chunk[2] or { chunk[2] }) do
        table.insert(self.marks, { row = row - 1, from = from, to = from + #text, group = group, layer = layer })
      end
    end
  end
end

---Starts a paragraph.
function Page:gap()
  if #self.lines > 0 and self.lines[#self.lines] ~= '' then
    self:line({})
  end
end

---@param title string
---@param note? string
function Page:heading(title, note)
  self:gap()
  self:line({ { title, 'LvtauHeading' }, { note and '  ' .. note or '', 'LvtauDim' } })
end

---Adds a message of the server's, which quotes source between backticks.
---@param text string
---@param group? string
function Page:prose(text, group)
  local chunks = {}
  for i, part in ipairs(vim.split(text, '`', { plain = true })) do
    chunks[i] = { part, i % 2 == 0 and 'LvtauQuote' or group }
  end
  self:line(chunks)
end

return Page
