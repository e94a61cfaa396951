-- Neovim's own refresh of inlay hints skips hidden buffers, and keeps the old hints if it redraws before the
-- new ones come. Either would leave "searching…" on a finished search.
local M = {}

local RETRY_MILLISECONDS = 20

---@param client vim.lsp.Client
---@return boolean
local function awaits_hints(client)
  return vim.iter(pairs(client.requests)):any(function(_, request)
    return request.type == "pending" and request.method == "textDocument/inlayHint"
  end)
end

---@param client_id integer
function M.refresh(client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  if not client or client:is_stopped() then
    return
  elseif awaits_hints(client) then
    -- Neovim draws only the first answer for each version of the text, and that one may be out of date.
    vim.defer_fn(function()
      M.refresh(client_id)
    end, RETRY_MILLISECONDS)
    return
  end
  for buffer in pairs(client.attached_buffers) do
    if vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
      -- In Neovim 0.11, enabling them again asks anew without a flicker. Later versions need them off first.
      if vim.fn.has("nvim-0.12") == 1 then
        vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
      end
      vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    end
  end
end

return M
