-- The user's options, and where the plugin's own files are.
local M = {}

---@class lvtau.Options
---@field server? string the path of the `lvtau` program
---@field settings table the server's settings, as in docs/protocol.md
---@field abbreviations boolean
---@field keys boolean
---@field lenses boolean
---@field results boolean
---@field sequent boolean open the sequent panel with the first file
---@field treesitter boolean
---@field view lvtau.View that in which the stepper and derivations open
local defaults = {
  settings = {},
  abbreviations = true,
  keys = true,
  lenses = true,
  results = true,
  sequent = false,
  treesitter = true,
  view = 'source',
}

---@param key string
---@param value any
---@return string? problem
local function problem_with(key, value)
  local wanted = key == 'server' and 'string' or type(defaults[key])
  if wanted == 'nil' then
    return ('g:lvtau has no option `%s`'):format(key)
  elseif type(value) ~= wanted then
    return ('g:lvtau.%s must be a %s, not a %s'):format(key, wanted, type(value))
  elseif key == 'view' and value ~= 'source' and value ~= 'machine' then
    return ('g:lvtau.view must be `source` or `machine`, not `%s`'):format(value)
  end
end

---Reads g:lvtau. An option that is wrong keeps its default.
---@return lvtau.Options options
---@return string[] problems
function M.options()
  local options, problems, given = vim.deepcopy(defaults), {}, vim.g.lvtau or {}
  if type(given) ~= 'table' then
    return options, { 'g:lvtau must be a table' }
  end
  for key, value in pairs(given) do
    if type(defaults[key]) == 'boolean' and type(value) == 'number' then
      value = value ~= 0 -- as Vimscript writes it
    end
    local problem = type(key) == 'string' and problem_with(key, value)
    if problem then
      table.insert(problems, problem)
    else
      options[key] = value
    end
  end
  return options, problems
end

-- Some plugin managers install a link to this folder, hence `resolve`.
local root = vim.fn.fnamemodify(vim.fn.resolve(debug.getinfo(1, 'S').source:sub(2)), ':p:h:h:h')

---Finds a file that comes with the plugin, which is `nvim` in an archive and `editors/nvim` in a clone.
---@param in_archive string its path from the plugin's folder, in an archive
---@param in_clone string its path from the top of a clone
---@return string path which may not exist
function M.bundled(in_archive, in_clone)
  local clone = root:match('^(.*)[/\\]editors[/\\]nvim$')
  return vim.fn.simplify(clone and clone .. '/' .. in_clone or root .. '/' .. in_archive)
end

return M
