---Returns a function that calls `action` once its calls with the same key have paused.
---@generic K
---@param delay integer in milliseconds
---@param action fun(key: K)
---@return fun(key: K)
return function(delay, action)
  local timers = {}
  return function(key)
    vim.fn.timer_stop(timers[key] or 0)
    timers[key] = vim.fn.timer_start(delay, function()
      timers[key] = nil
      action(key)
    end)
  end
end
