-- Highlights the `lvtau` blocks of any Markdown file, by whichever means Neovim highlights the rest.
local config = require('lvtau.config')
local treesitter = require('lvtau.treesitter')

local M = {}

local opening = [[\%(```\|\~\~\~\)\s*lvtau\>]]

-- g:markdown_fenced_languages would miss tildes on old versions, and fences in quotes and on a list item's line.
local regions = [[
  syntax region lvtauBlock matchgroup=markdownCodeDelimiter keepend contains=@lvtauCode
    start=/^\s*\%(\%([-+*]\|\d\+[.)]\)\s\+\)*\z(`\{3,}\|\~\{3,}\)\s*lvtau\%(\s.*\)\=$/ end=/^\s*\z1[`~]*\s*$/
  syntax region lvtauBlock matchgroup=markdownCodeDelimiter keepend contains=@lvtauCode,lvtauBlockQuote
    start=/^\s*>[> ]*\z(`\{3,}\|\~\{3,}\)\s*lvtau\%(\s.*\)\=$/ end=/^[> ]*\z1[`~]*\s*$/ end=/^\%(\s*>\)\@!/
  syntax match lvtauBlockQuote /^\s*>\%( \=>\)*/ contained
  highlight default link lvtauBlockQuote markdownBlockquote
]]

---Extends the current buffer's syntax, once.
local function extend_syntax()
  if vim.b.current_syntax ~= 'markdown' or vim.fn.execute('silent! syntax list lvtauBlock'):find('start=') then
    return
  end
  vim.cmd('unlet b:current_syntax | syntax case match')
  vim.cmd('syntax include @lvtauCode syntax/lvtau.vim')
  vim.cmd((regions:gsub('\n    ', ' ')))
  vim.b.current_syntax = 'markdown'
end

---Does nothing until the buffer has a block, so that other Markdown never waits for the parser.
---@param buf integer
function M.highlight(buf)
  if not vim.api.nvim_buf_is_loaded(buf) then
    return
  end
  vim.api.nvim_buf_call(buf, function()
    if vim.fn.search(opening, 'cnw') == 0 then
      return
    end
    extend_syntax()
    if config.options().treesitter and require('vim.treesitter.highlighter').active[buf] then
      treesitter.prepare()
    end
  end)
end

return M
