-- Assertions that wait: each reads its value again until it holds.
local M = {}

-- Only a failing test waits this long.
M.PATIENCE_MILLISECONDS = (tonumber(vim.env.PATIENCE) or 60) * 1000

---@param read fun(): any
---@param holds fun(value: any): boolean
---@param wanted string
local function eventually(read, holds, wanted)
  local value
  local held = vim.wait(M.PATIENCE_MILLISECONDS, function()
    value = read()
    return holds(value)
  end, 20)
  if not held then
    local shown = type(value) == "string" and value or vim.inspect(value)
    error(("expected %s, got:\n%s"):format(wanted, shown), 3)
  end
end

---@param read fun(): any
---@param expected any
function M.equal(read, expected)
  eventually(read, function(value)
    return vim.deep_equal(value, expected)
  end, vim.inspect(expected))
end

---@param read fun(): string
---@param pattern string A Lua pattern.
function M.match(read, pattern)
  eventually(read, function(text)
    return text:find(pattern) ~= nil
  end, "a match for " .. pattern)
end

---@param read fun(): string
---@param pattern string A Lua pattern.
function M.no_match(read, pattern)
  eventually(read, function(text)
    return text:find(pattern) == nil
  end, "no match for " .. pattern)
end

return M
