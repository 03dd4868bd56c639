-- A place in a run, which the server computes on demand.
local Anchor = require('lvtau.anchor')
local message = require('lvtau.message')
local server = require('lvtau.server')

---@alias lvtau.View 'source'|'machine'

---@class lvtau.Run
---@field buf integer the source
---@field client table the handle means nothing to another server
---@field reply lvtau.Reply
---@field anchor lvtau.Anchor on the directive
---@field moves lvtau.Move[] the one under way, then those typed since
---@field state lvtau.State
---@field view lvtau.View
---@field strategy string
---@field hide_dead boolean
---@field totals table<string, { steps: integer, events: integer }> by strategy, once known
---@field unfolded table<string, boolean> the definitions that are shown in full
---@field whole? boolean long terms are not cut down
---@field left? { step: integer, strategy: string } where the machine view last was
---@field on_move fun()
---@field on_total fun()
local Run = {}
Run.__index = Run

Run.strategies = { 'need', 'name', 'value', 'olt' }

-- A run of fewer steps than this is made at once, for its total.
local short_run = 20000

---@param strategy string
---@param total? { steps: integer, events: integer }
function Run:learn_total(strategy, total)
  if total and not self.totals[strategy] then
    self.totals[strategy] = total
    self.on_total()
  end
end

---@private
function Run:look_for_end()
  local strategy = self.strategy
  local params = { stepper = self.reply.stepper, strategy = strategy, from = short_run, count = 1 }
  server.request(self.buf, 'lvtau/history', params, function(reply)
    self:learn_total(strategy, reply.total)
  end, function() end)
end

---@param params table of lvtau/step; a view or a strategy in it is kept only if the server takes it
---@param on_state fun(keep: fun())
---@param on_failure? fun(problem: string)
---@private
function Run:ask(params, on_state, on_failure)
  params.stepper, params.hideDead = self.reply.stepper, self.hide_dead
  params.view, params.strategy = params.view or self.view, params.strategy or self.strategy
  server.request(self.buf, 'lvtau/step', params, function(state)
    on_state(function()
      local is_new = not self.state or self.strategy ~= params.strategy
      self.state, self.view, self.strategy = state, params.view, params.strategy
      self.totals[self.strategy] = state.total or self.totals[self.strategy]
      if is_new and not self:total() then
        self:look_for_end()
      end
    end)
  end, on_failure)
end

---@param fields table `buf`, `reply`, `view`, `strategy`, `hide_dead`, `on_move` and `on_total`
---@param on_start fun(run: lvtau.Run)
function Run.start(fields, on_start)
  local run = setmetatable(fields, Run)
  run.client, run.moves, run.totals, run.unfolded = server.client(), {}, {}, {}
  run:ask({ step = 0 }, function(keep)
    keep()
    run.anchor = Anchor.new(run.buf, run.reply.target.position)
    on_start(run)
  end)
end

-- Each move starts from where the one before it ended, so they go one at a time.
---@private
function Run:advance()
  local moves, answered, told = self.moves, false, false
  vim.defer_fn(function()
    if not answered and self.moves == moves then
      told = true
      message.status('lvtau: running. CTRL-C in the stepper stops it.')
    end
  end, 400)
  local function finish()
    answered = true
    return told and message.status('')
  end
  self:ask(moves[1](self), function(keep)
    finish()
    if self.moves == moves then
      keep()
      table.remove(moves, 1)
      if self.state.status == 'limit' then
        self.moves = {} -- or a held key would queue minutes of work
      elseif moves[1] then
        self:advance()
      end
      self.on_move()
    end
  end, function(problem)
    finish()
    if self.moves == moves then
      self.moves = {}
      message.warn(problem)
    end
  end)
end

---@param move lvtau.Move
function Run:go(move)
  if self.client ~= server.client() then
    return message.warn('the server of this run has stopped. `r` traces it again.')
  end
  table.insert(self.moves, move)
  if #self.moves == 1 then
    self:advance()
  end
end

function Run:cancel()
  self.moves = {}
  server.cancel({ 'lvtau/step' })
  message.status('')
end

function Run:close()
  self.moves = {}
  self.anchor:delete()
end

---@return integer? total the number of the last event or step, once known
function Run:total()
  local total = self.totals[self.strategy]
  return total and (self.view == 'source' and total.events or total.steps)
end

return Run
