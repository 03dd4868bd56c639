-- Draws the terms and the bindings of a state, in either view.
local M = {}

---@class lvtau.Segment
---@field text string
---@field marks? string[]
---@field binding? string
---@field link? lvtau.Link the plugin's own

---@class lvtau.Binding
---@field name string
---@field segments lvtau.Segment[]
---@field means? lvtau.Segment[]
---@field location? lvtau.Location
---@field change? string
---@field dead? boolean
---@field waiting? lvtau.Binding[]

-- Colour is never the only sign of a change.
local signs = { added = '+', updated = '*', copied = '+', suspended = '>', restored = '<' }

---@param word string a mark or a change
---@return string
local function group_of(word)
  return 'Lvtau' .. word:gsub('^%l', string.upper)
end

---@class lvtau.Style
---@field all? string one group for all the text
---@field redex? string
---@field result? string

---@param chunks lvtau.Chunk[]
---@param segments lvtau.Segment[]
---@param style lvtau.Style
---@return lvtau.Chunk[] chunks
function M.append(chunks, segments, style)
  for _, segment in ipairs(segments) do
    local groups, over = {}, {} -- the redex goes over a name's colour
    for _, mark in ipairs(segment.marks or {}) do
      if mark == 'redex' or mark == 'result' then
        over[#over + 1] = style[mark]
      else
        table.insert(groups, mark == 'keyword' and 'Keyword' or group_of(mark))
      end
    end
    local link = segment.link or segment.binding and { binding = segment.binding }
    table.insert(chunks, { segment.text, style.all or vim.list_extend(groups, over), link = link })
  end
  return chunks
end

---@param chunks lvtau.Chunk[]
---@param binding lvtau.Binding
---@param style lvtau.Style
---@return lvtau.Chunk[] chunks
function M.append_value(chunks, binding, style)
  M.append(chunks, binding.segments, style)
  if binding.means then
    table.insert(chunks, { ', that is ', 'LvtauDim' })
    M.append(chunks, binding.means, style)
  end
  return chunks
end

---@param binding lvtau.Binding
---@return boolean
local function is_marked(binding)
  local first = binding.segments[1]
  return binding.change ~= nil or first ~= nil and vim.tbl_contains(first.marks or {}, 'redex')
end

---Draws a store, and below each frame the bindings that wait in it.
---@param page lvtau.Page
---@param bindings lvtau.Binding[]?
---@param depth integer how many frames it is in
---@param redex string the group of what is acted on next
---@return integer? first the first line that the last rule or the next one is about
function M.draw(page, bindings, depth, redex)
  local first
  for _, binding in ipairs(bindings or {}) do
    local change, dead = binding.change, binding.dead and 'LvtauDead' or nil
    local chunks = { { signs[change] or ' ', change and group_of(change) }, { ' ' .. ('│ '):rep(depth), 'LvtauDim' } }
    if binding.name == '' then
      M.append(chunks, binding.segments, { all = 'LvtauDim' })
    else
      vim.list_extend(chunks, { { binding.name, dead, place = binding.name }, { ' := ', dead } })
      M.append_value(chunks, binding, { all = dead, redex = redex })
    end
    if change then
      vim.list_extend(chunks, { { '  ' }, { change, group_of(change) } })
    end
    if dead then
      table.insert(chunks, { '  dead', dead })
    end
    page:line(chunks, binding.location)
    first = first or is_marked(binding) and #page.lines or nil
    local inner = M.draw(page, binding.waiting, depth + 1, redex)
    first = first or inner
  end
  return first
end

---@param bindings lvtau.Binding[]?
---@param name string
---@return lvtau.Binding?
function M.find(bindings, name)
  for _, binding in ipairs(bindings or {}) do
    local found = binding.name == name and binding or M.find(binding.waiting, name)
    if found then
      return found
    end
  end
end

return M
