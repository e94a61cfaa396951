-- `gq`. Vim's own formatting is for prose, and would join two patterns into one.
local M = {}

local TIMEOUT_MILLISECONDS = 5000

---@param line string
---@return boolean
local function is_comment(line)
  return line:find("^%s*#") ~= nil
end

---The value of 'formatexpr'.
---@return integer # 1 leaves the lines to Vim.
function M.formatexpr()
  local lines = vim.api.nvim_buf_get_lines(0, vim.v.lnum - 1, vim.v.lnum - 1 + vim.v.count, false)
  if #vim.tbl_filter(is_comment, lines) == #lines then
    return 1
  end
  -- With no server, this changes nothing.
  return vim.lsp.formatexpr({ timeout_ms = TIMEOUT_MILLISECONDS })
end

return M
