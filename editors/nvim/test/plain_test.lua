-- Neovim with no plugin: only the lines that the manual gives.
local Editor = require('editor')
local manual = require('manual')
local see = require('probes')

local is_recent = vim.fn.has('nvim-0.12') == 1
local init = is_recent and manual('README.md', 'vim.lsp.enable') or manual('docs/editors.md', 'start_client')

return function(test)
  test('hover, break a type, see the error, mend it, run a lens', function()
    local editor = Editor.start({ init = init })
    editor:sees(see.margin, '11: ▶ Run | Trace | Compare | Derivation')

    editor:go('· κ')
    editor:type('K')
    editor:sees(see.panels, '⊢F a · κ : (X → X)^⊥', 'forcing context')

    editor:go('f a) ⇒')
    editor:type('rb')
    editor:sees(see.diagnostics, '11: ', 'X')
    editor:await('the lenses, for Neovim skips a refresh while one is under way', function()
      return next(vim.lsp.get_client_by_id(1).requests) == nil
    end)
    editor:type('u')
    editor:equals(see.diagnostics, '')

    editor:run_lens(11, 1, is_recent and 'grx' or nil)
    editor:sees(see.messages, '✓ a', '3 Beta')
  end)
end
