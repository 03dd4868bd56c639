-- Backslash names, replaced as one types, from the server's table.
--
-- A backslash is also the ASCII λ, so a name that is a word is replaced only once the next key ends it: `\total`
-- and `\mul` only start like names. Keys are watched, not mapped, which leaves Tab and Enter to other plugins.
local config = require('lvtau.config')
local fence = require('lvtau.fence')
local server = require('lvtau.server')
local source = require('lvtau.source')

local M = {}

---@type { name: string, symbol: string }[]
local listed = {}

---@type table<string, string>
local symbols = {}

-- Set by :Lvtau abbreviations, over the option.
---@type boolean?
local switched

-- A one-letter variable may follow a name of these directly. After most names it must be a capital, for `\note` and
-- `\func` are likelier to be ASCII.
local prefixes = { ['λ'] = true, ['μ̃'] = true, ['∀'] = true, ['∃'] = true, ['¬'] = true }
local before_any_letter = { 'lam', 'lambda', 'mut', 'mutilde', 'forall', 'exists', 'neg', 'lnot' }

local loaded_from ---@type table? the client that gave the table

local typing = false -- the last key inserted text

---Whether a `.` after this text would end a list of binders, or a sentence in a comment.
---@param text string
---@return boolean
local function awaits_dot(text)
  local open = vim.fn.match(text:match('[^.]*$'), [[[λμ∀∃\\]\|\<\%(mu\|catch\|forall\|exists\)\>]]) >= 0
  return open or text:find('--', 1, true) ~= nil
end

---@param start string
---@return boolean
local function starts_longer_name(start)
  for name in pairs(symbols) do
    if #name > #start and vim.startswith(name, start) then
      return true
    end
  end
  return false
end

---A sign is replaced at once, unless it may go on to be a longer one, as `\<` may to `\<->`.
---@param sign string
---@param key? string
---@return string?
local function read_sign(sign, key)
  if not starts_longer_name(sign) then
    return symbols[sign]
  elseif not key or symbols[sign .. key] or starts_longer_name(sign .. key) then
    return nil
  end
  for length = #sign, 1, -1 do
    if symbols[sign:sub(1, length)] then
      return symbols[sign:sub(1, length)] .. sign:sub(length + 1)
    end
  end
end

---@param word string what follows the backslash
---@param rest string the line before the backslash
---@param key? string the key that comes next, if there is one yet
---@return string? text what the backslash and the word become, if they are to be replaced now
local function replacement(word, rest, key)
  if vim.endswith(rest, '/') or select(2, rest:gsub('"', '')) % 2 == 1 then
    return nil -- the ASCII ∧, or a path
  elseif not word:find('^%a') then
    return read_sign(word, key)
  elseif not key or not key:find('^[%s%p\27]$') or key:find("[_']") then
    return nil
  elseif symbols[word] then
    return (key ~= '.' or awaits_dot(rest)) and symbols[word] or nil -- else it is `\eta. eta`
  end
  local name, variable = word:match('^(%a+)(%a)$') -- as in `\mutx` and `\negB`
  if prefixes[symbols[name]] and (variable:find('%u') or vim.tbl_contains(before_any_letter, name)) then
    return symbols[name] .. variable
  end
end

---@return boolean
local function inserting()
  return vim.api.nvim_get_mode().mode:sub(1, 1) == 'i' and source.is_program(0) and not vim.o.paste
end

---@param row integer from 1
---@return boolean
local function is_code(row)
  return not source.is_literate(0) or fence.ends_in_code(vim.api.nvim_buf_get_lines(0, 0, row, false))
end

---@param key? string
local function replace(key)
  local row, col = unpack(vim.api.nvim_win_get_cursor(0))
  local rest, word = vim.api.nvim_get_current_line():sub(1, col):match('^(.*)\\([^\\]+)$')
  local text = word and replacement(word, rest, key)
  if text and M.enabled() and is_code(row) then
    vim.api.nvim_buf_set_text(0, row - 1, #rest, row - 1, col, { text })
    vim.api.nvim_win_set_cursor(0, { row, #rest + #text })
  end
end

---@param key string which Neovim is about to act on
local function on_key(key)
  local was_typing = typing
  typing = inserting() and key:find('^[!-~]$') ~= nil
  if was_typing and inserting() then
    pcall(replace, key) -- the text may be locked, and an error would end the watch
  end
end

local function watch()
  vim.on_key(on_key, vim.api.nvim_create_namespace('lvtau.abbreviations'))
  -- Signs need no further key. This event also has Neovim insert typed-ahead keys one by one, as on_key needs.
  vim.api.nvim_create_autocmd('InsertCharPre', {
    group = vim.api.nvim_create_augroup('lvtau.abbreviations', {}),
    callback = vim.schedule_wrap(function()
      if typing and inserting() then
        replace()
      end
    end),
  })
end

---Fetches the table, once from each server.
---@param buf integer an attached buffer
function M.load(buf)
  if loaded_from ~= server.client() then
    loaded_from = server.client()
    server.request(buf, 'lvtau/abbreviations', nil, function(reply)
      listed, symbols = reply, {}
      for _, entry in ipairs(listed) do
        symbols[entry.name] = entry.symbol
      end
      watch()
    end)
  end
end

---@return { name: string, symbol: string }[] entries empty until the server has answered
function M.list()
  return listed
end

---@return boolean
function M.enabled()
  if switched == nil then
    return config.options().abbreviations
  end
  return switched
end

---@param on boolean
function M.switch(on)
  switched = on
end

return M
