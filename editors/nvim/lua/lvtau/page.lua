-- The text of a panel, with its highlights and its links, before it is in a buffer.

---@class lvtau.Chunk
---@field [1] string text
---@field [2] string|string[]|nil its highlight groups, from the lowest
---@field link? lvtau.Link
---@field place? string a name for where it stands

---@alias lvtau.Link table a Location, or else something that the panel's `on_link` understands

---@class lvtau.Page
---@field lines string[]
---@field marks { row: integer, from: integer, to: integer, group: string, layer: integer }[]
---@field spans { row: integer, from: integer, to: integer, link: lvtau.Link }[] the links within lines
---@field links table<integer, lvtau.Link> where the rest of a line leads, by its number
---@field home? lvtau.Location where any other line leads
---@field places table<string, integer[]> cursor positions, by name
---@field quiet? { first: integer, last: integer } lines that may be folded away
---@field keys { [1]: string, [2]: string }[] keys and what they do
local Page = {}
Page.__index = Page

---@return lvtau.Page
function Page.new()
  return setmetatable({ lines = {}, marks = {}, spans = {}, links = {}, places = {}, keys = {} }, Page)
end

---Adds a line, or several if a chunk has line ends.
---@param chunks lvtau.Chunk[]
---@param link? lvtau.Link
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
      if chunk.link then
        table.insert(self.spans, { row = row - 1, from = from, to = from + #text, link = chunk.link })
      end
      if chunk.place then
        self.places[chunk.place] = self.places[chunk.place] or { row, from }
      end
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

---Highlights a message of the server's, which quotes source between backticks.
---@param text string
---@param group? string
---@return lvtau.Chunk[]
function Page.quote(text, group)
  local chunks = {}
  for i, part in ipairs(vim.split(text, '`', { plain = true })) do
    chunks[i] = { part, i % 2 == 0 and 'LvtauQuote' or group }
  end
  return chunks
end

---@param text string
---@param group? string
function Page:prose(text, group)
  self:line(Page.quote(text, group))
end

return Page
