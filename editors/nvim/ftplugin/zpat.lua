if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "# %s"
vim.bo.comments = ":#"
vim.bo.expandtab = true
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

require("zpat.requirements").warn_once()

vim.b.undo_ftplugin = table.concat({
  "setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< formatoptions<",
  "delcommand -buffer ZpatExplain",
  "delcommand -buffer ZpatCopyLatex",
}, " | ")
