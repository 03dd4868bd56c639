-- Finds the fenced `lvtau` blocks of Markdown, also in lists and quotes. Not every Neovim has a Markdown parser.
local M = {}

---@alias lvtau.Container integer|'>' a list item, by the width of its marker, or a quote

---Takes off a line the marks of the containers that it goes on with.
---@param line string
---@param containers lvtau.Container[]
---@return string rest
---@return lvtau.Container[] continued
local function continue(line, containers)
  local continued = {}
  for i, container in ipairs(containers) do
    local rest
    if container == '>' then
      rest = line:match('^ ? ? ?> ?(.*)')
    elseif line:sub(1, container):find('^ *$') then
      rest = line:sub(container + 1)
    end
    if not rest then
      break
    end
    line, continued[i] = rest, container
  end
  return line, continued
end

---Takes off a line the marks of the containers that it opens, and adds those to the list.
---@param line string
---@param containers lvtau.Container[]
---@return string rest
local function open(line, containers)
  local quote = line:match('^ ? ? ?> ?')
  local mark = quote or line:match('^ ? ? ?[-+*]  ? ? ?') or line:match('^ ? ? ?%d+[.)]  ? ? ?')
  if not mark then
    return line
  end
  table.insert(containers, quote and '>' or #mark)
  return open(line:sub(#mark + 1), containers)
end

---@param line string
---@return string? fence
---@return string? info
local function fence_of(line)
  local fence, info = line:match('^ ? ? ?(```+)([^`]*)$')
  if not fence then
    fence, info = line:match('^ ? ? ?(~~~+)(.*)$')
  end
  return fence, info and vim.trim(info)
end

---Whether the last of the lines is code of a `lvtau` block.
---@param lines string[] from the top of the file
---@return boolean
function M.ends_in_code(lines)
  local containers, opened, language, in_code = {}, nil, nil, false
  for _, line in ipairs(lines) do
    local rest, continued = continue(line:gsub('\t', '    '), containers)
    if opened and #continued == #containers then
      local fence, info = fence_of(rest)
      if fence and info == '' and vim.startswith(fence, opened) then
        opened = nil
      end
      in_code = opened ~= nil and language == 'lvtau'
    else
      containers, in_code = continued, false
      local fence, info = fence_of(open(rest, containers))
      opened, language = fence, info and info:match('^%S*')
    end
  end
  return in_code
end

return M
