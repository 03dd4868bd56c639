-- The :Lvtau command.
local abbreviations = require('lvtau.abbreviations')
local buffer = require('lvtau.buffer')
local export = require('lvtau.export')
local holes = require('lvtau.holes')
local message = require('lvtau.message')
local position = require('lvtau.position')
local report = require('lvtau.report')
local sequent = require('lvtau.sequent')
local server = require('lvtau.server')
local stepper = require('lvtau.stepper')
local strategies = require('lvtau.run').strategies
local views = require('lvtau.views')

local M = {}

---@return integer buf
---@return lvtau.Target target the declaration under the cursor
local function here()
  local buf = vim.api.nvim_get_current_buf()
  return buf, { uri = vim.uri_from_bufnr(buf), position = position.cursor(0) }
end

---@param command string
---@param choices? string[] views and strategies
---@return lvtau.Subcommand
local function lens(command, choices)
  return {
    choices = choices,
    run = function(choice)
      local buf, target = here()
      views.execute(buf, command, target, { [vim.tbl_contains(strategies, choice) and 'strategy' or 'view'] = choice })
    end,
  }
end

local readings = { 'source', 'logic', 'machine' }

---@param view string?
---@param rest string? a file's name, perhaps after ++view=
---@param bang boolean
local function export_here(view, rest, bang)
  local buf, target = here()
  local reading, file = (rest or ''):match('^%+%+view=(%S*)%s*(.*)$')
  if reading and not vim.tbl_contains(readings, reading) then
    return message.warn(('`++view=` takes %s.'):format(table.concat(readings, ' or ')))
  end
  local subject = { target = target, view = view or 'derivation', reading = reading }
  file = file or rest or ''
  if file ~= '' then
    export.write(buf, subject, file, bang)
  else
    export.open(buf, subject)
  end
end

---@param kind 'prove'|'refine'
---@return lvtau.Subcommand
local function on_hole(kind)
  return { run = function() holes.fill(kind, vim.api.nvim_get_current_win(), position.cursor(0)) end }
end

local function list_abbreviations()
  local cells, last = {}, nil
  for _, entry in ipairs(abbreviations.list()) do
    if entry.symbol ~= last then
      last = entry.symbol
      table.insert(cells, last .. ' ')
    end
    cells[#cells] = cells[#cells] .. ' \\' .. entry.name
  end
  if #cells == 0 then
    return message.warn(select(2, server.client()) or 'the server has no abbreviations.')
  end
  local width = math.max(unpack(vim.tbl_map(vim.fn.strdisplaywidth, cells))) + 2
  local rows, lines = math.ceil(#cells / math.max(1, math.floor(vim.o.columns / width))), {}
  for i, cell in ipairs(cells) do
    local row = (i - 1) % rows + 1
    lines[row] = (lines[row] or '') .. cell .. (' '):rep(width - vim.fn.strdisplaywidth(cell))
  end
  local text = table.concat(vim.tbl_map(vim.trim, lines), '\n')
  report.show({ heading = 'Abbreviations', title = abbreviations.enabled() and 'on' or 'off', text = text })
end

---@class lvtau.Subcommand
---@field choices? string[] what its first argument may be
---@field file? boolean a file's name may follow that
---@field run fun(choice: string?, file: string?, bang: boolean)

---@type table<string, lvtau.Subcommand>
local subcommands = {
  sequent = { run = sequent.toggle },
  run = lens('lvtau.run'),
  trace = lens('lvtau.trace', { 'source', 'machine', unpack(strategies) }),
  reach = { run = stepper.reach },
  compare = lens('lvtau.compare'),
  derive = lens('lvtau.derive', readings),
  refine = on_hole('refine'),
  prove = on_hole('prove'),
  restart = { run = buffer.restart },
  cancel = {
    run = function()
      local any = server.cancel({ 'workspace/executeCommand', 'lvtau/render' })
      message.info(any and 'cancelled.' or 'nothing is running.')
    end,
  },
  export = { choices = { 'derivation', 'trace', 'compare' }, file = true, run = export_here },
  abbreviations = {
    choices = { 'on', 'off' },
    run = function(choice)
      if choice then
        abbreviations.switch(choice == 'on')
      else
        list_abbreviations()
      end
    end,
  },
}

local names = vim.fn.sort(vim.tbl_keys(subcommands))

---@param subcommand lvtau.Subcommand
---@param choice string
---@param file string
---@return boolean?
local function accepts(subcommand, choice, file)
  return (choice == '' or vim.tbl_contains(subcommand.choices or {}, choice)) and (file == '' or subcommand.file)
end

---@param arguments string
---@param bang boolean
function M.run(arguments, bang)
  local name, choice, file = vim.trim(arguments):match('^(%S*)%s*(%S*)%s*(.*)$')
  local subcommand = subcommands[name ~= '' and name or 'sequent']
  if not subcommand then
    message.warn(('there is no `%s`. Try %s.'):format(name, table.concat(names, ', ')))
  elseif not accepts(subcommand, choice, file) then
    local takes = subcommand.choices and table.concat(subcommand.choices, ' or ') or 'no argument'
    message.warn(('`%s` takes %s.'):format(name, takes))
  else
    subcommand.run(choice ~= '' and choice or nil, file ~= '' and file:gsub('\\ ', ' ') or nil, bang)
  end
end

---@param lead string the word being completed
---@param line string the command line, up to the cursor
---@return string[]
function M.complete(lead, line)
  local words = vim.split(line:match('Lv%a*!?%s+(.*)') or '', '%s+')
  local subcommand = subcommands[words[1]] or {}
  if #words > 2 then
    return subcommand.file and vim.fn.getcompletion(lead, 'file') or {}
  end
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, #words == 1 and names or subcommand.choices or {})
end

return M
