if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

if vim.fn.has('nvim-0.7') == 0 then
  vim.notify('lvtau: the plugin needs Neovim 0.7 or later.', vim.log.levels.ERROR)
  return
end

vim.cmd([[
  setlocal commentstring=--\ %s comments=s1:{-,mb:-,ex:-},:-- formatoptions-=t formatoptions+=croqj
  setlocal matchpairs+=⟨:⟩ iskeyword+=' suffixesadd=.lvt expandtab shiftwidth=2 softtabstop=2
]])
vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions< matchpairs< iskeyword< suffixesadd<'
  .. ' expandtab< shiftwidth< softtabstop< omnifunc< tagfunc<'
  .. [[ | call v:lua.require'lvtau.buffer'.leave()]]

require('lvtau.buffer').enter()
