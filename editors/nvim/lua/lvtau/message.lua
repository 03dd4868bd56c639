-- What the plugin tells the user outside its panels.
local M = {}

---@param level integer
---@return fun(text: string)
local function at(level)
  return function(text)
    vim.notify('lvtau: ' .. text, level)
  end
end

M.info = at(vim.log.levels.INFO)
M.warn = at(vim.log.levels.WARN)

---Shows passing news on the command line, cut so that it asks for no key.
---@param text string
function M.status(text)
  if vim.api.nvim_get_mode().mode == 'n' then
    vim.api.nvim_echo({ { vim.fn.strcharpart(text, 0, vim.v.echospace) } }, false, {})
  end
end

return M
