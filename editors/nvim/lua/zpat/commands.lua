-- :ZpatExplain, :ZpatCopyLatex and the Explain code lens.
local explanation = require("zpat.explanation")
local split = require("zpat.split")

local M = {}

---@param place? lsp.TextDocumentPositionParams The cursor if nil.
---@param placement? vim.api.keyset.parse_cmd.mods
function M.explain(place, placement)
  local opened = false
  explanation.request("text", place, function(answer)
    if not opened then
      split.open(placement)
      opened = true
    elseif not split.is_open() then
      return false
    end
    split.write(answer.content)
  end)
end

function M.copy_latex()
  local waiting = false
  explanation.request("latex", nil, function(answer)
    if not answer.pending then
      local has_clipboard = vim.fn.has("clipboard") == 1
      vim.fn.setreg('"', answer.content, "l")
      if has_clipboard then
        vim.fn.setreg("+", answer.content, "l")
      end
      vim.notify(("Copied the LaTeX to the %s."):format(has_clipboard and "clipboard" or "unnamed register"))
    elseif not waiting then
      waiting = true
      vim.notify("Waiting for the search to end…")
    end
  end)
end

return M
