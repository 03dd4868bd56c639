-- A second Neovim, typed at as a user would. Each check waits for its condition.
local patience = 1000 * (tonumber(vim.env.PATIENCE) or 60)

---@class test.Editor
---@field channel integer
---@field dir string a temporary folder, in which it runs
local Editor = {}
Editor.__index = Editor

Editor.repo = vim.fn.getcwd()
Editor.paper = table.concat(vim.fn.readfile('testdata/cases/paper.lvt'), '\n')

---@type test.Editor[]
local running = {}

-- Neovim is silent at first about what it has deprecated.
local strict = 'vim.deprecate = function(name) vim.notify(name .. " is deprecated") end'

-- The LuaJIT of Debian's 0.7.2 now and then miscompiles vim.validate, which then refuses a correct call.
local interpret = vim.fn.has('nvim-0.8') == 0 and 'jit.off()' or ''

---@class test.Start
---@field text? string of the file that is opened; by default, paper.lvt
---@field name? string of that file
---@field init? string Lua; by default, it puts the plugin on the runtime path
---@field options? table g:lvtau
---@field env? table<string, string>

---Starts Neovim on a file.
---@param how test.Start
---@return test.Editor
function Editor.start(how)
  local dir = vim.fn.tempname()
  vim.fn.mkdir(dir)
  local init = how.init or ('vim.opt.runtimepath:append(%q)'):format(Editor.repo .. '/editors/nvim')
  local options = how.options and 'vim.g.lvtau = ' .. vim.inspect(how.options) or ''
  local name = how.name or 'a b.lvt'
  vim.fn.writefile(vim.split(table.concat({ strict, interpret, options, init }, '\n'), '\n'), dir .. '/init.lua')
  vim.fn.writefile(vim.split(how.text or Editor.paper, '\n'), dir .. '/' .. name)
  local command = { vim.v.progpath, '--embed', '--headless', '-n', '-i', 'NONE', '-u', 'init.lua' }
  vim.list_extend(command, { '--cmd', 'set columns=160 lines=50 nomore', name })
  local channel = vim.fn.jobstart(command, { rpc = true, cwd = dir, env = how.env })
  table.insert(running, setmetatable({ channel = channel, dir = dir }, Editor))
  return running[#running]
end

---Starts Neovim, and waits for the server's first answers.
---@param how? test.Start
---@return test.Editor
function Editor.ready(how)
  local editor = Editor.start(how or {})
  editor:await('the server', function()
    local abbreviations = package.loaded['lvtau.abbreviations']
    return abbreviations ~= nil and #abbreviations.list() > 0
  end)
  return editor
end

---Fails if an editor has shown an error of Lua or of Vim, or a warning of deprecation.
function Editor.check_messages()
  for _, editor in ipairs(running) do
    local messages = editor:exited() and '' or editor:messages()
    assert(not messages:find('E%d+:') and not messages:find('%.lua:') and not messages:find('deprecated'), messages)
  end
end

function Editor.close_all()
  for _, editor in ipairs(running) do
    vim.fn.jobstop(editor.channel)
  end
  running = {}
end

---@return boolean
function Editor:exited()
  return vim.fn.jobwait({ self.channel }, 0)[1] ~= -1
end

---Calls a function in the other Neovim. It can use no local variable from outside itself.
---@param action function
---@return any
function Editor:call(action, ...)
  local code = ('return loadstring(%q)(...)'):format(string.dump(action))
  local result = vim.rpcrequest(self.channel, 'nvim_exec_lua', code, { ... })
  if result ~= vim.NIL then
    return result
  end
end

---@param keys string in the notation of mappings
function Editor:type(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

---Goes to the first place where some text stands.
---@param text string
function Editor:go(text)
  self:type([[<Cmd>call cursor(1, 1) | call search('\V]] .. text:gsub('<', '<lt>') .. [[', 'c')<CR>]])
end

---Clicks on the first place in a panel where some text stands.
---@param panel string
---@param text string
function Editor:click(panel, text)
  local at = self:call(function(name, wanted)
    vim.cmd('set mouse=a mousetime=0 | redraw')
    local buf = vim.fn.bufnr('lvtau://' .. name)
    for row, line in ipairs(vim.api.nvim_buf_get_lines(buf, 0, -1, false)) do
      if line:find(wanted, 1, true) then
        return vim.fn.screenpos(vim.fn.bufwinid(buf), row, (line:find(wanted, 1, true)))
      end
    end
  end, panel, text)
  assert(at and at.row > 0, text .. ' is not on the screen')
  for _, action in ipairs({ 'press', 'release' }) do
    vim.rpcrequest(self.channel, 'nvim_input_mouse', 'left', action, '', 0, at.row - 1, at.col - 1)
  end
end

---@param look fun(): boolean, string whether the condition holds, and what to say if it never does
function Editor:poll(look)
  local done, complaint
  vim.wait(patience, function()
    done, complaint = look()
    return done
  end, 20)
  if not done then
    error(('%s\nmessages:\n%s'):format(complaint, self:messages()), 3)
  end
end

---Waits until a function, called in the other Neovim, returns true.
---@param what string
---@param condition function
function Editor:await(what, condition, ...)
  local arguments = { ... }
  self:poll(function() return self:call(condition, unpack(arguments)) == true, 'waited in vain for ' .. what end)
end

---Waits until a probe gives a text that holds each of some pieces, in their order.
---@param probe function one of probes.lua
---@param ... string
function Editor:sees(probe, ...)
  local pieces = { ... }
  self:poll(function()
    local text, at = self:call(probe), 0
    for _, piece in ipairs(pieces) do
      at = at and select(2, text:find(piece, at + 1, true))
    end
    return at ~= nil, ('expected %s in:\n%s'):format(vim.inspect(pieces), text)
  end)
end

---Waits until a probe gives exactly a text.
---@param probe function
---@param wanted string
function Editor:equals(probe, wanted)
  self:poll(function()
    local text = self:call(probe)
    return text == wanted, ('expected:\n%s\nfound:\n%s'):format(wanted, text)
  end)
end

---Runs a lens, with Neovim's own function.
---@param line integer
---@param choice integer which of the line's lenses
---@param keys? string
function Editor:run_lens(line, choice, keys)
  self:sees(require('probes').margin, line .. ': ▶ Run')
  self:call(function(i) vim.ui.select = function(lenses, _, choose) choose(lenses[i]) end end, choice)
  self:type(line .. 'G' .. (keys or '\\l'))
end

---@return string
function Editor:messages()
  return self:call(require('probes').messages)
end

return Editor
