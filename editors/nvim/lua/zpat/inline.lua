-- Shows diagnostics and hints in the text of zpat buffers, and of no others.
local M = {}

---@param client vim.lsp.Client
---@param buffer integer
function M.enable(client, buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })

  -- A user who already shows diagnostics in the text keeps their own style.
  local global = vim.diagnostic.config() or {}
  if not (global.virtual_text or global.virtual_lines) then
    vim.diagnostic.config({ virtual_text = true }, vim.lsp.diagnostic.get_namespace(client.id, false))
  end
end

return M
