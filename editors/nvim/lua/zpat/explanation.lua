-- The `zpat/explain` request.
local M = {}

local POLL_MILLISECONDS = 250

---@class zpat.Explanation
---@field title string
---@field content string
---@field range lsp.Range
---@field pending boolean A search is still running, so a later answer will say more.

---The newest request for each format. It silences the older ones.
---@type table<string, table>
local newest = {}

---@return vim.lsp.Client?
local function attached_client()
  if vim.fn.has("nvim-0.11") == 1 then
    return vim.lsp.get_clients({ bufnr = 0, name = "zpat" })[1]
  end
end

---Passes on each answer, until one is final or `on_answer` returns false.
---@param format "text"|"latex"
---@param place? lsp.TextDocumentPositionParams In the current buffer; the cursor if nil.
---@param on_answer fun(answer: zpat.Explanation): boolean?
function M.request(format, place, on_answer)
  local client = attached_client()
  if not client then
    vim.notify("The zpat server is not running for this buffer. See :checkhealth zpat.", vim.log.levels.WARN)
    return
  end
  place = place or vim.lsp.util.make_position_params(0, client.offset_encoding)
  local params = { textDocument = place.textDocument, position = place.position, format = format }
  local buffer, tick = vim.api.nvim_get_current_buf(), vim.b.changedtick
  newest[format] = params

  local ask
  ---@param err? lsp.ResponseError
  ---@param answer? zpat.Explanation
  local function receive(err, answer)
    if newest[format] ~= params then
      return
    elseif err then
      vim.notify("zpat: " .. err.message, vim.log.levels.ERROR)
    elseif not answer then
      vim.notify("Put the cursor on a pattern or a word.")
    elseif on_answer(answer) ~= false and answer.pending then
      vim.defer_fn(ask, POLL_MILLISECONDS)
    end
  end
  function ask()
    -- After an edit, the position may belong to another item.
    if vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick then
      client:request("zpat/explain", params, receive, buffer)
    else
      vim.notify("The buffer changed before the search ended. Run the command again.")
    end
  end
  ask()
end

return M
