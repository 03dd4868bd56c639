-- What a user can see, as text. Each probe runs in the Neovim under test, and so stands alone.
local M = {}

function M.messages()
  return vim.fn.execute('messages')
end

function M.buffer()
  return table.concat(vim.fn.getline(1, '$'), '\n')
end

---The current buffer's name, and the text from the cursor on.
function M.cursor()
  return vim.fn.expand('%:t') .. ': ' .. vim.fn.getline('.'):sub(vim.fn.col('.'))
end

---The panels and the floating windows.
function M.panels()
  local lines = {}
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local buf = vim.api.nvim_win_get_buf(win)
    if vim.bo[buf].buftype == 'nofile' then
      vim.list_extend(lines, vim.api.nvim_buf_get_lines(buf, 0, -1, false))
    end
  end
  return table.concat(lines, '\n')
end

function M.floats()
  local lines = {}
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.api.nvim_win_get_config(win).relative ~= '' then
      vim.list_extend(lines, vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(win), 0, -1, false))
    end
  end
  return table.concat(lines, '\n')
end

function M.diagnostics()
  return table.concat(vim.tbl_map(function(diagnostic)
    return ('%d: %s'):format(diagnostic.lnum + 1, diagnostic.message)
  end, vim.diagnostic.get()), '\n')
end

---Each running server, with the files that it is attached to.
function M.servers()
  return table.concat(vim.tbl_map(function(client)
    local names = vim.tbl_map(function(buf)
      return vim.fn.fnamemodify(vim.fn.bufname(buf), ':t')
    end, vim.tbl_keys(client.attached_buffers))
    return client.name .. ': ' .. table.concat(vim.fn.sort(names), ', ')
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)()), '\n')
end

---The words that are highlighted as lvtau's keywords, by either means, each after its line's number.
function M.keywords()
  local found, highlighter = {}, require('vim.treesitter.highlighter').active[1]
  if highlighter then
    highlighter.tree:parse(true)
  end
  for row, line in ipairs(vim.fn.getline(1, '$')) do
    for at, word in line:gmatch('()(%a+)') do
      local is_keyword = vim.fn.synIDattr(vim.fn.synID(row, at, 1), 'name') == 'lvtauKeyword'
      for _, capture in ipairs(highlighter and vim.treesitter.get_captures_at_pos(1, row - 1, at - 1) or {}) do
        is_keyword = is_keyword or capture.lang == 'lvtau' and capture.capture == 'keyword'
      end
      table.insert(found, is_keyword and row .. ':' .. word or nil)
    end
  end
  return table.concat(found, ' ')
end

---The virtual text of the first buffer, each piece after its line's number.
function M.margin()
  local lines = {}
  vim.cmd('redraw') -- Neovim 0.12 places lenses as it draws
  for _, namespace in pairs(vim.api.nvim_get_namespaces()) do
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(1, namespace, 0, -1, { details = true })) do
      local text = mark[4].virt_text or (mark[4].virt_lines or {})[1] or {}
      local chunks = vim.tbl_map(function(chunk) return chunk[1] end, text)
      table.insert(lines, #chunks > 0 and ('%d: %s'):format(mark[2] + 1, vim.trim(table.concat(chunks))) or nil)
    end
  end
  table.sort(lines)
  return table.concat(lines, '\n')
end

---The source that a panel has highlighted in the first buffer.
function M.marked()
  local pieces = {}
  for _, name in ipairs({ 'lvtau.sequent', 'lvtau.redex', 'lvtau.node' }) do
    local namespace = vim.api.nvim_create_namespace(name)
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(1, namespace, 0, -1, { details = true })) do
      vim.list_extend(pieces, vim.api.nvim_buf_get_text(1, mark[2], mark[3], mark[4].end_row, mark[4].end_col, {}))
    end
  end
  return table.concat(pieces, '\n')
end

---What the stepper, which is the current buffer, marks as the redex.
function M.redex()
  local text, namespace = '', vim.api.nvim_create_namespace('lvtau.panel')
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
    if mark[4].hl_group == 'LvtauRedex' then
      text = text .. vim.fn.getline(mark[2] + 1):sub(mark[3] + 1, mark[4].end_col)
    end
  end
  return text
end

---Each capture of the tree-sitter highlighter, as `name:text`.
function M.captures()
  local highlighter, found = require('vim.treesitter.highlighter').active[1], {}
  if highlighter then
    local query = highlighter:get_query('lvtau'):query()
    for id, node in query:iter_captures(highlighter.tree:parse()[1]:root(), 1, 0, vim.fn.line('$')) do
      local row, from, _, to = node:range()
      table.insert(found, query.captures[id] .. ':' .. vim.fn.getline(row + 1):sub(from + 1, to))
    end
  end
  return table.concat(found, ' ')
end

---Each run of text that the syntax file highlights, as `group:text`.
function M.syntax()
  local found = {}
  for row, line in ipairs(vim.fn.getline(1, '$')) do
    local last
    for at, char in line:gmatch('()([^\128-\191][\128-\191]*)') do
      local group = char == '\204\131' and last or vim.fn.synIDattr(vim.fn.synID(row, at, 1), 'name'):sub(6)
      if group ~= '' then
        table.insert(found, group == last and char or ' ' .. group .. ':' .. char)
      end
      last = group
    end
  end
  return vim.trim(table.concat(found))
end

return M
