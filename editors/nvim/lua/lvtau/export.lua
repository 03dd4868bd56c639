-- A trace, a comparison or a derivation, as a document.
local message = require('lvtau.message')
local server = require('lvtau.server')

local M = {}

---@class lvtau.Subject
---@field target lvtau.Target
---@field view 'trace'|'compare'|'derivation'
---@field reading? lvtau.Reading
---@field strategy? string
---@field lifts? boolean

---@param buf integer
---@param subject lvtau.Subject
---@param format 'text'|'latex'|'html'
---@param on_text fun(text: string)
function M.render(buf, subject, format, on_text)
  server.request(buf, 'lvtau/render', vim.tbl_extend('force', subject, { format = format }), function(reply)
    on_text(reply.content)
  end)
end

---@param text string
---@return string[]
local function lines_of(text)
  return vim.split(text:gsub('\n$', ''), '\n', { plain = true })
end

---Puts the LaTeX in a new buffer, in a new tab page, for the user to copy or write.
---@param buf integer
---@param subject lvtau.Subject
function M.open(buf, subject)
  M.render(buf, subject, 'latex', function(text)
    vim.cmd('tabnew')
    vim.api.nvim_buf_set_lines(0, 0, -1, false, lines_of(text))
    vim.bo.filetype = 'tex'
    vim.bo.modified = false
  end)
end

local formats = { html = 'html', htm = 'html', txt = 'text' }

---Writes a file, in the format that its name asks for.
---@param buf integer
---@param subject lvtau.Subject
---@param path string
---@param overwrite boolean
function M.write(buf, subject, path, overwrite)
  local full = vim.fn.fnamemodify(path, ':p')
  M.render(buf, subject, formats[vim.fn.fnamemodify(full, ':e'):lower()] or 'latex', function(text)
    if not overwrite and vim.fn.getftype(full) ~= '' then
      return message.warn(path .. ' exists. :Lvtau! export overwrites it.')
    end
    local ok, err = pcall(vim.fn.writefile, lines_of(text), full)
    if ok then
      message.info('wrote ' .. path)
    else
      message.warn(('%s was not written: %s'):format(path, err:match('[^:]*$'):sub(2)))
    end
  end)
end

return M
