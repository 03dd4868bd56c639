-- Which buffers hold lvtau programs.
local M = {}

---@param buf integer
---@return boolean
function M.is_literate(buf)
  return vim.bo[buf].filetype:find('^markdown') ~= nil and vim.endswith(vim.api.nvim_buf_get_name(buf), '.lvt.md')
end

---@param buf integer
---@return boolean
function M.is_program(buf)
  return vim.api.nvim_buf_is_loaded(buf) and (vim.bo[buf].filetype == 'lvtau' or M.is_literate(buf))
end

---Whether the server can be told of a buffer: a preview, or one without a name, has no path.
---@param buf integer
---@return boolean
function M.is_file(buf)
  return M.is_program(buf) and vim.bo[buf].buftype == '' and vim.api.nvim_buf_get_name(buf) ~= ''
end

---The repository that a buffer's file is in, or else its folder.
---@param buf integer
---@return string
function M.folder(buf)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ':p:h')
  local dir, below = folder, nil
  while dir ~= below do
    if vim.fn.getftype(dir .. '/.git') ~= '' then
      return dir
    end
    dir, below = vim.fn.fnamemodify(dir, ':h'), dir
  end
  return folder
end

return M
