-- For vim.lsp.config and vim.lsp.enable, from Neovim 0.11 on. The plugin starts its server from this too.
local client = require('lvtau.client')
local source = require('lvtau.source')

return vim.tbl_extend('error', require('lvtau.buffer').client_config(), {
  filetypes = { 'lvtau', 'markdown' },
  root_dir = function(buf, on_dir)
    if source.is_file(buf) then -- of Markdown, only .lvt.md
      on_dir(source.folder(buf))
    end
  end,
  -- One server does for all folders.
  reuse_client = function(other)
    return client.is_own(other) and not other:is_stopped()
  end,
})
