if vim.g.loaded_lvtau or vim.fn.has('nvim-0.7') == 0 then
  return
end
vim.g.loaded_lvtau = 1

-- A `syntax on` above the line that adds the plugin has already read the ftdetect folders.
if vim.fn.exists('#BufRead#*.lvt') == 0 then
  vim.cmd('runtime ftdetect/lvtau.vim')
end

local group = vim.api.nvim_create_augroup('lvtau.markdown', {})

-- A .lvt.md file stays Markdown, so no file type's plugin sets it up.
vim.api.nvim_create_autocmd({ 'FileType', 'BufFilePost' }, {
  group = group,
  callback = function(event)
    local literate = require('lvtau.source').is_literate(event.buf)
    if literate or vim.b[event.buf].lvtau_literate then
      vim.api.nvim_buf_call(event.buf, function()
        if literate then
          require('lvtau.buffer').enter()
        elseif vim.bo.filetype ~= 'lvtau' then
          require('lvtau.buffer').leave()
        end
        vim.b.lvtau_literate = literate or nil
      end)
    end
  end,
})

vim.api.nvim_create_autocmd({ 'FileType', 'Syntax', 'TextChanged', 'InsertLeave' }, {
  group = group,
  callback = function(event)
    if vim.bo[event.buf].filetype:find('^markdown') then
      vim.schedule(function() require('lvtau.markdown').highlight(event.buf) end) -- after Markdown's own syntax
    end
  end,
})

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
