if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#"
vim.bo.expandtab = true
vim.bo.formatexpr = "v:lua.require'zpat.format'.formatexpr()"
vim.bo.shiftwidth = 2
vim.bo.softtabstop = -1
-- No statement spans lines, so only comments may be wrapped.
vim.opt_local.formatoptions:remove("t")

vim.api.nvim_buf_create_user_command(0, "ZpatExplain", function(command)
  require("zpat.commands").explain(nil, command.smods)
end, { bar = true, desc = "Explain the item under the cursor in a split" })

vim.api.nvim_buf_create_user_command(0, "ZpatCopyLatex", function()
  require("zpat.commands").copy_latex()
end, { bar = true, desc = "Copy the explanation of the item under the cursor as LaTeX" })

-- Neovim refuses an edit made for an older version of the text, unless that is version 0, where it starts.
local versions = vim.lsp.util.buf_versions
local buffer = vim.api.nvim_get_current_buf()
if versions[buffer] == 0 then
  versions[buffer] = vim.b.changedtick
end

require("zpat.requirements").warn_once()

vim.b.undo_ftplugin = table.concat({
  "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< formatexpr< formatoptions<",
  "delcommand -buffer ZpatExplain",
  "delcommand -buffer ZpatCopyLatex",
}, " | ")
