-- The one scratch buffer that shows explanations.
local M = {}

---@type integer?
local buffer

---@return integer
local function create_buffer()
  -- A restored session may already have a buffer of this name.
  local scratch = vim.fn.bufadd("zpat://explanation")
  vim.bo[scratch].buftype = "nofile"
  vim.bo[scratch].buflisted = false
  vim.bo[scratch].swapfile = false
  vim.bo[scratch].bufhidden = "wipe"
  vim.bo[scratch].modeline = false
  vim.api.nvim_buf_set_keymap(scratch, "n", "q", "<Cmd>quit<CR>", { noremap = true, nowait = true })
  return scratch
end

---@return boolean
function M.is_open()
  return buffer ~= nil and vim.api.nvim_buf_is_valid(buffer)
end

---Opens the split if this tab page has none. The cursor stays where it is.
---@param placement? vim.api.keyset.parse_cmd.mods Command modifiers, such as `:vertical`.
function M.open(placement)
  buffer = M.is_open() and buffer or create_buffer()
  if vim.fn.bufwinid(buffer) ~= -1 then
    return
  end
  local source = vim.api.nvim_get_current_win()
  local mods = vim.deepcopy(placement or {})
  if (mods.split or "") == "" then
    mods.split = "belowright"
  end
  vim.cmd.sbuffer({ args = { tostring(buffer) }, mods = mods })
  vim.cmd("setlocal wrap linebreak breakindent nonumber norelativenumber nospell nolist signcolumn=no")
  if (mods.tab or -1) == -1 then
    vim.api.nvim_set_current_win(source)
  end
end

---@param text string
function M.write(text)
  assert(buffer, "the split is not open")
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, vim.split(text, "\n", { trimempty = true }))
  vim.bo[buffer].modifiable = false
end

return M
