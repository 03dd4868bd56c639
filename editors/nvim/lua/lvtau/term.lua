-- Makes a long term of the source view readable: cuts it down to what changes, and breaks it into lines.
local M = {}

---@class lvtau.Word
---@field parts lvtau.Segment[]
---@field text string
---@field width integer
---@field space? lvtau.Segment the one before it, which may be highlighted

---@param segments lvtau.Segment[]
---@return lvtau.Word[]
local function words_of(segments)
  local words = { { parts = {}, text = '' } }
  for _, segment in ipairs(segments) do
    for i, text in ipairs(vim.split(segment.text, ' ', { plain = true })) do
      if i > 1 then
        table.insert(words, { parts = {}, text = '', space = { text = ' ', marks = segment.marks } })
      end
      local word = words[#words]
      word.text = word.text .. text
      if text ~= '' then
        table.insert(word.parts, { text = text, marks = segment.marks, binding = segment.binding })
      end
    end
  end
  for _, word in ipairs(words) do
    word.width = vim.fn.strdisplaywidth(word.text)
  end
  return words
end

---@param word lvtau.Word
---@param mark string
---@return boolean
local function has_mark(word, mark)
  return #vim.tbl_filter(function(part) return vim.tbl_contains(part.marks or {}, mark) end, word.parts) > 0
end

---@param space lvtau.Segment?
---@return lvtau.Word
local function ellipsis(space)
  return { parts = { { text = '⋯', link = { whole = true } } }, text = '⋯', width = 1, space = space }
end

---Keeps the marked words, and a margin on each side. A side is left whole unless it is well over the margin.
---@param words lvtau.Word[]
---@param mark string
---@param margin integer in columns
---@return lvtau.Word[]
local function abridge(words, mark, margin)
  local first, last
  for i, word in ipairs(words) do
    if has_mark(word, mark) then
      first, last = first or i, i
    end
  end
  if not first then
    return words
  end
  local function edge(from, direction)
    local stop, kept, used = direction == 1 and #words or 1, from, 0
    for i = from + direction, stop, direction do
      used = used + words[i].width + 1
      kept = used <= margin and i or kept
    end
    return used > 3 * margin and kept or stop
  end
  first, last = edge(first, -1), edge(last, 1)
  first = first > 1 and words[first].text:find('=$') and first - 1 or first -- a binding keeps its name
  local kept = vim.list_extend(first > 1 and { ellipsis() } or {}, words, first, last)
  return vim.list_extend(kept, last < #words and { ellipsis({ text = ' ' }) } or {})
end

---@param word lvtau.Word
---@return integer change how many more brackets it opens than it closes
local function nesting(word)
  return select(2, word.text:gsub('[([]', '')) - select(2, word.text:gsub('[)%]]', ''))
end

---@param words lvtau.Word[]
---@param first integer
---@return integer width of a word, and of all that the brackets that it opens enclose, with an `in` that follows
local function extent(words, first)
  local width, depth = -1, 0
  for i = first, #words do
    width, depth = width + words[i].width + 1, depth + nesting(words[i])
    if depth <= 0 then
      return width + (words[i + 1] and words[i + 1].text == 'in' and 3 or 0)
    end
  end
  return width
end

---In brackets that do not fit, each `in` ends a line. Any other line ends before brackets that do not fit on it.
---@param words lvtau.Word[]
---@param left integer the column at which every line starts
---@param width integer
---@return lvtau.Segment[]
local function break_lines(words, left, width)
  local total = -1
  for _, word in ipairs(words) do
    total = total + word.width + 1
  end
  local segments, column, line_indent = {}, left, left
  local groups = { { indent = left, broken = left + total > width } }
  for i, word in ipairs(words) do
    local group, needed = groups[#groups], extent(words, i)
    local after_let = i > 1 and words[i - 1].text == 'in' and group.broken
    local indent = math.min(group.indent + (after_let and 0 or 2), math.floor(width / 3))
    local follows_binder = i > 1 and words[i - 1].text:find('=$') and column + 1 + word.width <= width
    if after_let or i > 1 and not follows_binder and column + 1 + needed > width and column > indent + 4 then
      table.insert(segments, { text = '\n' .. (' '):rep(indent) })
      column, line_indent = indent, indent
    elseif i > 1 then
      table.insert(segments, word.space)
      column = column + 1
    end
    for _ = 1, nesting(word) do
      table.insert(groups, { indent = line_indent + 2, broken = column + needed > width })
    end
    for _ = 1, math.min(-nesting(word), #groups - 1) do
      table.remove(groups)
    end
    vim.list_extend(segments, word.parts)
    column = column + word.width
  end
  return segments
end

---@param segments lvtau.Segment[]
---@param width integer of the panel, in which the term starts at the third column
---@param around? string the mark of what must be kept; by default, all is
---@return lvtau.Segment[]
function M.lay_out(segments, width, around)
  local words = words_of(segments)
  return break_lines(around and abridge(words, around, width / 3) or words, 2, width)
end

return M
