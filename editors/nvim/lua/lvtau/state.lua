-- Draws a state of a run: in the source view an event, and in the machine view a step of Figure 1.
local Page = require('lvtau.page')
local store = require('lvtau.store')
local term = require('lvtau.term')

local M = {}

---@class lvtau.State as in docs/protocol.md
---@field step integer
---@field event integer
---@field first integer
---@field total? { steps: integer, events: integer }
---@field beta integer
---@field rule? string
---@field kind? string
---@field next? string
---@field account? string
---@field status? 'answer'|'stuck'|'limit'
---@field value? string
---@field message? string
---@field command lvtau.Segment[]
---@field before? lvtau.Segment[]
---@field location? lvtau.Location
---@field waiting? lvtau.Binding[]
---@field store lvtau.Binding[]
---@field definitions? lvtau.Binding[]
---@field stale boolean

---@param kind string? a rule, or a kind of event
---@return string
function M.name_of(kind)
  return kind == 'secondEntry' and 'second entry' or kind or ''
end

---@param state lvtau.State
---@return lvtau.Chunk ...
local function outlook(state)
  if state.next then
    return { '  next: ', 'LvtauDim' }, { M.name_of(state.next), 'LvtauRule' }
  end
  local ending = (state.status or '') .. (state.value and ': ' .. state.value or '')
  return { '  ' }, { ending, state.status == 'answer' and 'LvtauResult' or 'LvtauWarning' }
end

---@param run lvtau.Run
---@param counter string
---@param kind string?
---@param note string
---@return lvtau.Chunk[]
local function heading(run, counter, kind, note)
  local total, strategy = run:total(), run.strategy
  return {
    { counter, 'LvtauHeading' },
    { total and (' of %d'):format(total) or '' },
    { kind and '  ' .. M.name_of(kind) or '', 'LvtauRule' },
    { '  ' .. note, 'LvtauDim' },
    { (strategy == 'olt' and '  under ' or '  by ') .. strategy, strategy == 'need' and 'LvtauDim' or 'LvtauKey' },
  }
end

---@param page lvtau.Page
---@param state lvtau.State
local function draw_message(page, state)
  if state.message then
    page:prose(state.message, 'LvtauWarning')
  end
end

---@param page lvtau.Page
---@param run lvtau.Run
local function draw_step(page, run)
  local state = run.state
  page:line(heading(run, ('Step %d'):format(state.step), state.rule, ('%d Beta so far'):format(state.beta)))
  page:prose(state.account or '')
  draw_message(page, state)

  page:gap()
  page:line({ { 'Command', 'LvtauHeading' }, outlook(state) })
  page:line(store.append({ { '  ' } }, state.command, { redex = 'LvtauRedex' }))
  store.draw(page, state.waiting, 1, 'LvtauRedex')

  page:heading('Store', run.hide_dead and 'live bindings only' or nil)
  local first = #page.lines + 1
  if #state.store == 0 then
    page:line({ { '  ε', 'LvtauDim' } })
  end
  local marked = store.draw(page, state.store, 0, 'LvtauRedex')
  page.quiet = { first = first, last = (marked or #page.lines) - 1 }
end

---Lists the definitions by name, and below them in full those that are unfolded.
---@param page lvtau.Page
---@param run lvtau.Run
---@param width integer
local function draw_definitions(page, run, width)
  local names, unfolded = {}, {}
  local function name_of(definition)
    return { definition.name, 'LvtauVariable', place = definition.name, link = { fold = definition.name } }
  end
  for _, definition in ipairs(run.state.definitions) do
    if run.unfolded[definition.name] then
      table.insert(unfolded, definition)
    else
      vim.list_extend(names, { { '  ' }, name_of(definition) })
    end
  end
  page:heading('Definitions', '<CR> on a name unfolds or folds it')
  if #names > 0 then
    page:line(names)
  end
  for _, definition in ipairs(unfolded) do
    local body = vim.list_extend({ { text = definition.name .. ' = ' } }, definition.segments)
    local chunks = store.append({ { '  ' } }, term.lay_out(body, width), {})
    chunks[2] = name_of(definition)
    page:line(chunks, definition.location)
  end
end

---@param page lvtau.Page
---@param run lvtau.Run
---@param width integer
local function draw_event(page, run, width)
  local state = run.state
  local steps = (state.first < state.step and ('steps %d–'):format(state.first) or 'step ') .. ('%d'):format(state.step)
  page:line(heading(run, ('Event %d'):format(state.event), state.kind, state.step == 0 and 'the start' or steps))
  if state.account then
    page:prose(state.account)
  end
  draw_message(page, state)

  page:gap()
  local before = state.step > 0 and state.before
  if before then
    before = term.lay_out(before, width, not run.whole and 'redex' or nil)
    page:line(store.append({ { '  ' } }, before, { redex = 'LvtauRedex' }))
  end
  local after = term.lay_out(state.command, width, before and not run.whole and 'result' or nil)
  local style = { redex = 'LvtauNext', result = 'LvtauNew' }
  page:line(store.append({ { before and '→ ' or '  ', 'LvtauRule' } }, after, style))
  store.draw(page, state.waiting, 1, 'LvtauNext')
  page:line({ outlook(state) })

  if #state.store > 0 then
    page:heading('Bindings')
    store.draw(page, state.store, 0, 'LvtauNext')
  end
  if #(state.definitions or {}) > 0 then
    draw_definitions(page, run, width)
  end
end

---@param run lvtau.Run
---@param width integer of the panel
---@return lvtau.Page
function M.draw(run, width)
  local page, title = Page.new(), run.reply.title
  page.home = run.state.location
  if vim.fn.strdisplaywidth(title) > width then
    title = vim.fn.strcharpart(title, 0, width - 1) .. '…'
  end
  page:line({ { title, 'LvtauDim' } })
  if run.state.stale then
    page:prose('The program has changed since. `r` traces it again.', 'LvtauWarning')
  end
  page:gap()
  local draw = run.view == 'source' and draw_event or draw_step
  draw(page, run, width)
  return page
end

return M
