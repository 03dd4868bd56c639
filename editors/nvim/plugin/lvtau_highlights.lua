-- The plugin's highlight groups. All link to standard ones, and so follow the colour scheme.
local links = {
  LvtauHeading = 'Title',
  LvtauDim = 'Comment',
  LvtauResult = 'String',
  LvtauFailed = 'DiagnosticError',
  LvtauKey = 'Special',
  LvtauRule = 'Function',
  LvtauQuote = 'Identifier',
  LvtauWarning = 'DiagnosticWarn',
  LvtauPhrase = 'CursorLine',
  LvtauRedex = 'Visual',
  LvtauNew = 'DiffAdd',
  LvtauVariable = 'Identifier',
  LvtauCovariable = 'Special',
  LvtauConstant = 'Constant',
  LvtauCoconstant = 'Constant',
  LvtauAdded = 'DiffAdd',
  LvtauUpdated = 'DiffText',
  LvtauCopied = 'DiffText',
  LvtauSuspended = 'DiffChange',
  LvtauRestored = 'DiffChange',
  LvtauDead = 'Comment',
}

if vim.fn.has('nvim-0.9') == 1 then
  -- The server's token types are standard ones, chosen for their colours in other editors.
  links['@lsp.type.variable.lvtau'] = 'LvtauVariable'
  links['@lsp.type.macro.lvtau'] = 'LvtauCovariable'
  links['@lsp.type.enumMember.lvtau'] = 'LvtauConstant'
  links['@lsp.type.regexp.lvtau'] = 'LvtauCoconstant'
end
if vim.fn.has('nvim-0.10') == 0 then
  -- Or lenses would have the colour of the source.
  links.LspCodeLens, links.LspCodeLensSeparator = 'Comment', 'Comment'
end

-- Default links outlive a change of colour scheme.
for group, target in pairs(links) do
  vim.cmd(('highlight default link %s %s'):format(group, target))
end

-- The standard Underlined has a colour, which would hide those of names.
vim.cmd('highlight default LvtauNext cterm=underline gui=underline')
