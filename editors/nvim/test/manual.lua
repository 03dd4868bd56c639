-- The Lua that the documents tell users to copy.
---@param path string
---@param piece string some text of the block
---@return string
return function(path, piece)
  for block in table.concat(vim.fn.readfile(path), '\n'):gmatch('```lua\n(.-)```') do
    if block:find(piece, 1, true) then
      return block
    end
  end
  error(('%s has no Lua with `%s`'):format(path, piece))
end
