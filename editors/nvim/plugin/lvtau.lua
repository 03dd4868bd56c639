if vim.g.loaded_lvtau or vim.fn.has('nvim-0.7') == 0 then
  return
end
vim.g.loaded_lvtau = 1

-- A `syntax on` above the line that adds the plugin has already read the ftdetect folders.
if vim.fn.exists('#BufRead#*.lvt') == 0 then
  vim.cmd('runtime ftdetect/lvtau.vim')
end

vim.api.nvim_create_user_command('Lvtau', function(call)
  require('lvtau.command').run(call.args, call.bang)
end, {
  nargs = '*',
  bang = true,
  desc = 'Sequents, runs, the stepper and derivations (:help :Lvtau)',
  complete = function(lead, line, cursor)
    return require('lvtau.command').complete(lead, line:sub(1, cursor))
  end,
})
