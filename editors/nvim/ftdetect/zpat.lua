vim.filetype.add({ extension = { zpat = "zpat" } })
