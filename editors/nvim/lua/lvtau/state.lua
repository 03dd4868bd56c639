-- Draws a state of the machine: the rule that led to it, its command and its store.
local Page = require('lvtau.page')

local M = {}

---@class lvtau.Segment
---@field text string
---@field marks? string[]

---@class lvtau.Binding
---@field name string
---@field segments lvtau.Segment[]
---@field change? string
---@field dead? boolean
---@field waiting? lvtau.Binding[]

---@class lvtau.State as in docs/protocol.md
---@field step integer
---@field beta integer
---@field rule? string
---@field next? string
---@field account? string
---@field status? 'answer'|'stuck'|'limit'
---@field message? string
---@field command lvtau.Segment[]
---@field location? { uri: string, range: lvtau.Range }
---@field waiting? lvtau.Binding[]
---@field store lvtau.Binding[]
---@field stale boolean

-- Colour is never the only sign of a change.
local signs = { added = '+', updated = '*', copied = '+', suspended = '>', restored = '<' }

---@param word string a mark or a change
---@return string
local function group_of(word)
  return 'Lvtau' .. word:gsub('^%l', string.upper)
end

---@param chunks lvtau.Chunk[]
---@param segments lvtau.Segment[]
---@param instead? string a group for all of them
local function append(chunks, segments, instead)
  for _, segment in ipairs(segments) do
    local groups = vim.fn.reverse(vim.tbl_map(group_of, segment.marks or {})) -- the redex over a name's colour
    table.insert(chunks, { segment.text, instead or groups })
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
---@return integer? first the first line that the last rule or the next one is about
local function draw_store(page, bindings, depth)
  local first
  for _, binding in ipairs(bindings or {}) do
    local change, dead = binding.change, binding.dead and 'LvtauDead' or nil
    local chunks = { { signs[change] or ' ', change and group_of(change) }, { ' ' .. ('│ '):rep(depth), 'LvtauDim' } }
    if binding.name == '' then
      append(chunks, binding.segments, 'LvtauDim')
    else
      vim.list_extend(chunks, { { binding.name, dead }, { ' := ', dead } })
      append(chunks, binding.segments, dead)
    end
    if change then
      vim.list_extend(chunks, { { '  ' }, { change, group_of(change) } })
    end
    if dead then
      table.insert(chunks, { '  dead', dead })
    end
    page:line(chunks)
    first = first or is_marked(binding) and #page.lines or nil
    local inner = draw_store(page, binding.waiting, depth + 1)
    first = first or inner
  end
  return first
end

---@param state lvtau.State
---@return lvtau.Chunk[]
local function outlook(state)
  if state.next then
    return { { '  next: ', 'LvtauDim' }, { state.next, 'LvtauRule' } }
  end
  return { { '  ' }, { state.status or '', state.status == 'answer' and 'LvtauResult' or 'LvtauWarning' } }
end

---@param title string
---@param state lvtau.State
---@param hide_dead boolean
---@return lvtau.Page page
---@return { first: integer, last: integer } quiet the lines of the store that come before any of interest
function M.draw(title, state, hide_dead)
  local page = Page.new()
  page.home = state.location
  page:line({ { title, 'LvtauDim' } })
  if state.stale then
    page:prose('The program has changed since. `r` traces it again.', 'LvtauWarning')
  end
  page:gap()
  page:line({
    { ('Step %d'):format(state.step), 'LvtauHeading' },
    { state.rule and '  ' .. state.rule or '', 'LvtauRule' },
    { ('  %d Beta so far'):format(state.beta), 'LvtauDim' },
  })
  page:prose(state.account or '')
  if state.message then
    page:prose(state.message, 'LvtauWarning')
  end

  page:gap()
  page:line({ { 'Command', 'LvtauHeading' }, unpack(outlook(state)) })
  page:line(append({ { '  ' } }, state.command))
  draw_store(page, state.waiting, 1)

  page:heading('Store', hide_dead and 'live bindings only' or nil)
  local first = #page.lines + 1
  if #state.store == 0 then
    page:line({ { '  ε', 'LvtauDim' } })
  end
  local marked = draw_store(page, state.store, 0)
  return page, { first = first, last = (marked or #page.lines) - 1 }
end

return M
