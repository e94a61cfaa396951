-- What the plugin needs, and what to do when it is missing. Old versions of Neovim load this file too.
local M = {}

---@class zpat.Problem
---@field what string
---@field advice string

---The configured program. Nil if the user starts the server with a function.
---@return string?
function M.program()
  local cmd = vim.lsp.config.zpat.cmd
  return type(cmd) == "table" and cmd[1] or nil
end

---@return zpat.Problem?
function M.problem()
  if vim.fn.has("nvim-0.11") == 0 then
    return { what = "zpat needs Neovim 0.11 or later.", advice = "Upgrade Neovim." }
  end
  local program = M.program()
  if program and vim.fn.executable(program) == 0 then
    return {
      what = ("The server `%s` was not found."):format(program),
      advice = "Run `cargo install --path .` in zpat's source folder, or see :help zpat-server.",
    }
  end
end

function M.warn_once()
  local problem = M.problem()
  if problem then
    -- Later, or the message about the opened file would replace it; and short, or it would need Enter.
    vim.schedule(function()
      vim.notify_once(problem.what .. " See :checkhealth zpat.", vim.log.levels.WARN)
    end)
  end
end

return M
