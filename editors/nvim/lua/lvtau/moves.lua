-- The stepper's moves, as parameters of lvtau/step. The source view counts events, and the machine view steps.
local M = {}

---@alias lvtau.Move fun(run: lvtau.Run): table

---@param state lvtau.State
---@param view lvtau.View
---@return integer
function M.index(state, view)
  return view == 'source' and state.event or state.step
end

---@param index integer
---@return lvtau.Move
function M.to(index)
  return function(run)
    return run.view == 'source' and { step = 0, event = index } or { step = index }
  end
end

---@param distance integer
---@return lvtau.Move
function M.by(distance)
  return function(run)
    return M.to(math.max(0, M.index(run.state, run.view) + distance))(run)
  end
end

---@param goal string
---@param at? table the TextDocumentPositionParams of "reach"
---@return lvtau.Move
function M.seek(goal, at)
  return function(run)
    local state = run.state
    -- The Beta of the event on show is not the previous one.
    local from_first = goal == 'previousBeta' and run.view == 'source'
    return { step = from_first and math.min(state.first, state.step) or state.step, seek = goal, at = at }
  end
end

---@param against string a strategy
---@return lvtau.Move
function M.parting(against)
  return function(run)
    return { step = run.state.status == 'limit' and run.state.step or 0, seek = 'parting', against = against }
  end
end

---@param strategy string
---@return lvtau.Move
function M.follow(strategy)
  return function(run)
    return { step = 0, event = run.state.event, strategy = strategy }
  end
end

---The source view goes on to the end of an event, so the way back is to the step that was left.
---@type lvtau.Move
function M.switch_view(run)
  local state, left = run.state, run.left
  if run.view == 'machine' then
    run.left = { step = state.step, strategy = run.strategy }
    return { step = state.step, view = 'source' }
  end
  local within = left and left.strategy == run.strategy and state.first <= left.step and left.step < state.step
  return { step = within and left.step or state.step, view = 'machine' }
end

return M
