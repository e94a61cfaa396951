-- Neovim's whole configuration under editors/try.
vim.opt.runtimepath:prepend(vim.fn.escape(vim.env.ZPAT_PLUGIN, ","))
vim.lsp.config("zpat", { cmd = { vim.env.ZPAT_SERVER, "lsp" } })

vim.o.linebreak = true
vim.o.number = true
vim.o.signcolumn = "yes"
vim.o.winborder = "rounded"
-- The default colours all but hide the hints.
vim.api.nvim_set_hl(0, "LspInlayHint", { link = "Comment" })
-- The visitor may not know Neovim.
vim.o.statusline = " %t %m%=K hover  gra fix  :ZpatExplain  :n next file  :qa! quit "
