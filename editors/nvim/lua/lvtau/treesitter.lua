-- Tree-sitter highlighting. The parser is compiled on first use, in the background, and kept in Neovim's
-- cache under the hash of its source. Until then, and if that fails, the syntax file serves.
local compat = require('lvtau.compat')
local config = require('lvtau.config')

local M = {}

local grammar = config.bundled('grammar', 'grammar')

---@class lvtau.Parser
---@field state 'absent'|'building'|'loaded'|'failed'
---@field detail? string its path if it is loaded, or why it failed
local parser = { state = 'absent' }

---@param path string from the grammar's folder
---@return string
local function read(path)
  local file = assert(io.open(grammar .. '/' .. path, 'rb'))
  local text = file:read('*a')
  file:close()
  return text
end

---Takes a step of the build, whose error ends it.
---@param step function
local function attempt(step, ...)
  local ok, err = pcall(step, ...)
  if not ok then
    parser = { state = 'failed', detail = tostring(err) }
  end
end

---@param buf integer
---@return table? highlighter
local function highlighter_of(buf)
  return require('vim.treesitter.highlighter').active[buf]
end

---Tree-sitter takes a quarter of a second to draw a line nested 5,000 deep. The syntax file gives up at 'synmaxcol'.
---@param buf integer
---@return boolean
local function suits(buf)
  local limit = vim.bo[buf].synmaxcol
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buf, 0, -1, false)) do
    if limit > 0 and #line > limit then
      return false
    end
  end
  return true
end

---@param buf integer
local function highlight(buf)
  local is_source = vim.api.nvim_buf_is_loaded(buf) and vim.bo[buf].filetype == 'lvtau'
  if is_source and not highlighter_of(buf) and suits(buf) then
    require('vim.treesitter.highlighter').new(vim.treesitter.get_parser(buf, 'lvtau'))
    vim.bo[buf].syntax = ''
  end
end

---Has Neovim look again for the languages of fenced blocks.
local function reparse_markdown()
  collectgarbage() -- it remembers that a parser was missing, in a weak table
  for _, highlighter in pairs(require('vim.treesitter.highlighter').active) do
    if highlighter.tree:lang() == 'markdown' then
      highlighter.tree:invalidate(true)
      vim.cmd('redraw!')
    end
  end
end

---@param library string
local function load_parser(library)
  compat.load_language(library)
  -- In a clone queries/lvtau is a link, which Git on Windows may not have made.
  if #vim.api.nvim_get_runtime_file('queries/lvtau/highlights.scm', false) == 0 then
    compat.set_query('highlights', read('queries/highlights.scm'))
  end
  parser = { state = 'loaded', detail = library }
  vim.tbl_map(highlight, vim.api.nvim_list_bufs())
  reparse_markdown()
end

---@return string[] command
local function compiler()
  for _, name in ipairs({ vim.env.CC or 'cc', 'gcc', 'clang' }) do
    local command = vim.split(name, '%s+', { trimempty = true })
    if command[1] and vim.fn.executable(command[1]) == 1 then
      return command
    end
  end
  error('there is no C compiler ($CC, cc, gcc or clang)', 0)
end

local function build()
  local folder = vim.fn.stdpath('cache') .. '/lvtau'
  local library = ('%s/parser-%s.so'):format(folder, vim.fn.sha256(read('src/parser.c')):sub(1, 16))
  if vim.fn.filereadable(library) == 1 then
    return load_parser(library)
  end
  -- Another Neovim must never load half a library.
  local partial, complaints = library .. '.' .. vim.fn.getpid(), {}
  local command = vim.list_extend(compiler(), { '-shared', '-fPIC', '-O1', '-o', partial, grammar .. '/src/parser.c' })
  vim.fn.mkdir(folder, 'p')
  parser = { state = 'building' }
  vim.fn.jobstart(command, {
    stderr_buffered = true,
    on_stderr = function(_, lines) complaints = lines end,
    on_exit = function(_, status)
      attempt(function()
        if status ~= 0 then
          error(vim.trim(('`%s` failed\n%s'):format(table.concat(command, ' '), table.concat(complaints, '\n'))), 0)
        end
        assert(os.rename(partial, library))
        load_parser(library)
      end)
    end,
  })
end

---@return lvtau.Parser
function M.prepare()
  if parser.state == 'absent' then
    attempt(build)
  end
  return parser
end

---@param buf integer
function M.start(buf)
  -- Later, since Neovim loads the syntax file after the file type's plugin.
  vim.schedule(function()
    if config.options().treesitter and M.prepare().state == 'loaded' then
      highlight(buf)
    end
  end)
end

---@param buf integer
function M.stop(buf)
  local highlighter = highlighter_of(buf)
  if highlighter then
    highlighter:destroy()
  end
end

return M
