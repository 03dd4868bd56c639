-- Backslash names, replaced as one types, from the server's table.
--
-- A backslash is also the ASCII λ, so a name that is a word is replaced only once the next key ends it: `\total`
-- and `\mul` only start like names. Keys are watched, not mapped, which leaves Tab and Enter to other plugins.
local config = require('lvtau.config')
local server = require('lvtau.server')

local M = {}

---@type { name: string, symbol: string }[]
local listed = {}

---@type table<string, string>
local symbols = {}

-- Set by :Lvtau abbreviations, over the option.
---@type boolean?
local switched

local binders = { ['λ'] = true, ['μ'] = true, ['μ̃'] = true, ['∀'] = true, ['∃'] = true }

local typing = false -- the last key inserted text

---Whether a `.` after this text would end a list of binders, or a sentence in a comment.
---@param text string
---@return boolean
local function awaits_dot(text)
  local open = vim.fn.match(text:match('[^.]*$'), [[[λμ∀∃\\]\|\<\%(mu\|catch\|forall\|exists\)\>]]) >= 0
  return open or text:find('--', 1, true) ~= nil
end

---@param word string what follows the backslash
---@param rest string the line before the backslash
---@param key? string the key that comes next, if there is one yet
---@return string? text what the backslash and the word become, if they are to be replaced now
local function replacement(word, rest, key)
  if vim.endswith(rest, '/') or select(2, rest:gsub('"', '')) % 2 == 1 then
    return nil -- the ASCII ∧, or a path
  elseif not word:find('^%a') then
    return symbols[word]
  elseif not key or not key:find('^[%s%p\27]$') or key:find("[_']") then
    return nil
  elseif symbols[word] then
    return (key ~= '.' or awaits_dot(rest)) and symbols[word] or nil -- else it is `\eta. eta`
  end
  local name, variable = word:match('^(%a%a%a+)(%a)$') -- as in `\mutx`, but not `\mul`
  return binders[symbols[name]] and symbols[name] .. variable or nil
end

---@return boolean
local function inserting()
  return vim.api.nvim_get_mode().mode:sub(1, 1) == 'i' and vim.bo.filetype == 'lvtau' and not vim.o.paste
end

---@param key? string
local function replace(key)
  local row, col = unpack(vim.api.nvim_win_get_cursor(0))
  local rest, word = vim.api.nvim_get_current_line():sub(1, col):match('^(.*)\\([^\\]+)$')
  local text = word and replacement(word, rest, key)
  if text and M.enabled() then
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

---Fetches the table, the first time.
---@param buf integer an attached buffer
function M.load(buf)
  if #listed == 0 then
    server.request(buf, 'lvtau/abbreviations', nil, function(reply)
      listed = reply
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
