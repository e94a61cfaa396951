-- Neovim gives every unnamed buffer the same URI, and takes what comes back for it to a new hidden buffer.
-- Diagnostics and fixes would be lost there, so such a buffer is served only once it has a name.
local M = {}

---@param buffer integer
---@param start fun()
function M.when_named(buffer, start)
  if vim.api.nvim_buf_get_name(buffer) ~= "" then
    return start()
  end
  vim.schedule(function()
    vim.notify("zpat needs a name for this buffer, as in :file notes.zpat", vim.log.levels.WARN)
  end)
  -- Not local to the buffer: the `:write` that names a buffer also deletes its autocommands.
  vim.api.nvim_create_autocmd({ "BufFilePost", "BufWritePost" }, {
    desc = "Start zpat once the buffer has a name",
    callback = function()
      local gone = not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].filetype ~= "zpat"
      local named = not gone and vim.api.nvim_buf_get_name(buffer) ~= ""
      if named then
        start()
      end
      -- True deletes the autocommand.
      return gone or named
    end,
  })
end

return M
