-- A read-only buffer that shows a page, in a window beside the source or below it.
local links = require('lvtau.links')
local Page = require('lvtau.page')

local api = vim.api
local namespace = api.nvim_create_namespace('lvtau.panel')

---@class lvtau.PanelSpec
---@field name string
---@field place 'side'|'bottom'|'under'
---@field parent? lvtau.Panel the one that it stands under, and closes with
---@field minor? boolean it takes the smaller part of a place that it shares
---@field keys table<string, fun()> besides `q`, `g?` and those for links
---@field on_link? fun(link: lvtau.Link) follows a link that is no Location
---@field on_close? fun()

---@class lvtau.Panel: lvtau.PanelSpec
---@field buf? integer
---@field page? lvtau.Page
local Panel = {}
Panel.__index = Panel

---@type lvtau.Panel[]
local panels = {}

---@param spec lvtau.PanelSpec
---@return lvtau.Panel
function Panel.new(spec)
  table.insert(panels, setmetatable(spec, Panel))
  return panels[#panels]
end

---@return integer? win its window in this tab page
function Panel:window()
  local win = self.buf and vim.fn.bufwinid(self.buf) or -1
  return win ~= -1 and win or nil
end

---@param link lvtau.Link?
---@private
function Panel:follow(link)
  if link and link.uri then
    links.jump(link)
  elseif link then
    self.on_link(link)
  end
end

function Panel:close()
  for _, other in ipairs(panels) do
    if other.parent == self then
      other:close()
    end
  end
  if self.buf then
    api.nvim_buf_delete(self.buf, { force = true })
  end
end

---@private
function Panel:create_buffer()
  local buf, name = api.nvim_create_buf(false, true), 'lvtau://' .. self.name
  self.buf, self.page = buf, Page.new()
  if vim.fn.bufexists(name) == 1 then -- left by a session file
    api.nvim_buf_delete(vim.fn.bufadd(name), { force = true })
  end
  api.nvim_buf_set_name(buf, name)
  vim.bo[buf].bufhidden = 'wipe'
  vim.bo[buf].undolevels = -1
  vim.bo[buf].modifiable = false
  local keys = vim.tbl_extend('keep', self.keys, {
    q = function() self:close() end,
    ['g?'] = function() vim.cmd('help lvtau-' .. self.name) end,
    ['<CR>'] = function()
      self:follow(links.at_cursor(self.page) or self.page.links[vim.fn.line('.')] or self.page.home)
    end,
    ['<LeftRelease>'] = function() self:follow(links.at_mouse(self.page)) end,
    ['<Tab>'] = function() links.next(self.page, 1) end,
    ['<S-Tab>'] = function() links.next(self.page, -1) end,
  })
  for key, action in pairs(keys) do
    vim.keymap.set('n', key, function()
      -- A panel outlives its parent by a moment.
      return (not self.parent or self.parent.buf) and action()
    end, { buffer = buf, nowait = true })
  end
  api.nvim_create_autocmd('BufWipeout', {
    buffer = buf,
    callback = function()
      self.buf, self.page = nil, nil
      for _, other in ipairs(panels) do
        if other.parent == self then
          vim.schedule(function() return not self.buf and other:close() end)
        end
      end
      if self.on_close then
        self.on_close()
      end
    end,
  })
end

-- A narrower screen has no room at the side.
local side_columns = 100

---Splits a panel's window. While its height is fixed, Neovim would take the room from its neighbours.
---@param win integer
---@param command string
local function divide(win, command)
  api.nvim_set_current_win(win)
  vim.wo[win].winfixheight = false
  vim.cmd(command)
  vim.wo[win].winfixheight = true
end

---Splits off a window and enters it. Panels at the side share one column, or on a narrow screen one row below.
---@private
function Panel:split()
  local above = self.parent and self.parent:window()
  if above then
    local height = api.nvim_win_get_height(above)
    local command = ('%dsplit'):format(math.max(4, height / 4))
    if api.nvim_win_get_width(above) == vim.o.columns or height < 16 then
      return vim.cmd('botright ' .. command)
    end
    return divide(above, 'belowright ' .. command)
  end
  local beside = self.place == 'side' and vim.o.columns >= side_columns
  for _, other in ipairs(panels) do
    local neighbour = self.place == 'side' and other.place == 'side' and other:window()
    if neighbour then
      api.nvim_set_current_win(neighbour)
      local in_row = api.nvim_win_get_width(0) == vim.o.columns
      local room = in_row and vim.o.columns or api.nvim_win_get_height(0)
      local size = math.max(1, math.floor(room * (self.minor and 1 or 2) / 3))
      local order = self.minor and 'aboveleft' or 'belowright'
      return divide(neighbour, ('%s %d%s'):format(order, size, in_row and 'vsplit' or 'split'))
    end
  end
  if beside then
    vim.cmd(('botright %dvsplit'):format(math.min(80, vim.o.columns * 0.45)))
  else
    vim.cmd(('botright %dsplit'):format(vim.o.lines / 2))
  end
end

---Shows the panel in this tab page, and leaves the cursor where it is.
---@return integer win
function Panel:open()
  if not self:window() then
    if not self.buf then
      self:create_buffer()
    end
    local origin = api.nvim_get_current_win()
    self:split()
    api.nvim_win_set_buf(0, self.buf)
    vim.cmd([[
      setlocal nonumber norelativenumber nolist nospell nocursorline signcolumn=no colorcolumn= foldcolumn=1
      setlocal winfixwidth winfixheight linebreak breakindent breakindentopt=shift:0 matchpairs+=⟨:⟩
      setlocal foldmethod=manual foldenable winhighlight=FoldColumn:Normal,CursorLineFold:Normal,Folded:LvtauDim
    ]])
    -- With a blank `foldclose`, Neovim would take every click for one on a closed fold.
    vim.opt_local.fillchars:append({ eob = ' ', fold = ' ', foldopen = ' ', foldclose = '+', foldsep = ' ' })
    vim.cmd(self.parent and 'setlocal cursorline scrolloff=0' or '')
    vim.cmd(self.place == 'side' and 'setlocal wrap' or 'setlocal nowrap') -- a tree or a table cannot wrap
    vim.bo.filetype = 'lvtaupanel'
    api.nvim_set_current_win(origin)
  end
  return self:window()
end

---Shows the panel and moves to it, unless the user has gone on typing meanwhile.
function Panel:enter()
  local win = self:open()
  if api.nvim_get_mode().mode == 'n' then
    api.nvim_set_current_win(win)
  end
end

---@return integer columns that the text has
function Panel:width()
  local win = self:window()
  return win and api.nvim_win_get_width(win) - 1 or 80
end

---Lays out the reminder of keys, which is no part of the text.
---@param keys { [1]: string, [2]: string }[]
---@param width integer
---@return table[] virt_lines
local function legend(keys, width)
  local lines, room = {}, 0
  for _, key in ipairs(keys) do
    local needed = vim.fn.strdisplaywidth(key[1] .. ' ' .. key[2])
    if needed > room then
      table.insert(lines, {})
      room = width
    end
    vim.list_extend(lines[#lines], { { key[1], 'LvtauKey' }, { ' ' .. key[2] .. '   ', 'LvtauDim' } })
    room = room - needed - 3
  end
  return lines
end

---@param page lvtau.Page
---@return integer rows that it takes on the screen, about
function Panel:height_of(page)
  local width = self:width()
  local rows = #legend(page.keys, width) + 1
  for _, line in ipairs(page.lines) do
    rows = rows + (self.place == 'side' and math.max(1, math.ceil(vim.fn.strdisplaywidth(line) / width)) or 1)
  end
  return rows
end

---Draws a page, if the panel is open.
---@param page lvtau.Page
function Panel:draw(page)
  local buf = self.buf
  if not buf then
    return
  end
  self.page = page
  api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  vim.bo[buf].modifiable = true
  api.nvim_buf_set_lines(buf, 0, -1, false, page.lines)
  vim.bo[buf].modifiable = false
  for _, mark in ipairs(page.marks) do
    local options = { end_col = mark.to, hl_group = mark.group, priority = 100 + mark.layer }
    api.nvim_buf_set_extmark(buf, namespace, mark.row, mark.from, options)
  end
  -- Below the source the text is often longer than the window, so there the keys go under the heading.
  local keys, row = legend(page.keys, self:width()), self.place == 'side' and #page.lines - 1 or 0
  if self.place == 'side' and page.lines[#page.lines] ~= '' then
    table.insert(keys, 1, { { '' } })
  end
  if #page.keys > 0 then
    api.nvim_buf_set_extmark(buf, namespace, row, 0, { virt_lines = keys })
  end
end

-- Panels alone must not keep a tab page, or Neovim, from closing.
api.nvim_create_autocmd('QuitPre', {
  group = api.nvim_create_augroup('lvtau.panel', {}),
  callback = function()
    local others = vim.tbl_filter(function(win)
      return not links.is_panel(win) and api.nvim_win_get_config(win).relative == ''
    end, api.nvim_tabpage_list_wins(0))
    if #others == 1 and others[1] == api.nvim_get_current_win() then
      for _, win in ipairs(vim.tbl_filter(links.is_panel, api.nvim_tabpage_list_wins(0))) do
        api.nvim_win_close(win, true)
      end
    end
  end,
})

return Panel
