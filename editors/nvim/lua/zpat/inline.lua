-- Shows diagnostics and hints in the text of zpat buffers, and of no others.
local M = {}

---The notes under it would run off the screen.
---@param diagnostic vim.Diagnostic
---@return string
local function first_line(diagnostic)
  return diagnostic.message:match("[^\n]*")
end

---@param client vim.lsp.Client
---@param buffer integer
function M.enable(client, buffer)
  vim.lsp.inlay_hint.enable(true, { bufnr = buffer })

  -- A user who already shows diagnostics in the text keeps their own style.
  local global = vim.diagnostic.config() or {}
  if not (global.virtual_text or global.virtual_lines) then
    local namespace = vim.lsp.diagnostic.get_namespace(client.id, false)
    vim.diagnostic.config({ virtual_text = { format = first_line }, severity_sort = true }, namespace)
  end
end

return M
