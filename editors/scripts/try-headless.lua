-- What editors/try shows when it has no terminal: the diagnostics and a hover, as Neovim receives them.
local PATIENCE_MILLISECONDS = 60000

---@param line string
local function show(line)
  io.stdout:write(line, "\n")
end

---@type table<string, boolean>
local published = {}
vim.lsp.config("zpat", {
  handlers = {
    ["textDocument/publishDiagnostics"] = function(err, result, context)
      vim.lsp.diagnostic.on_publish_diagnostics(err, result, context)
      published[vim.uri_to_fname(result.uri)] = true
    end,
  },
})

---@param path string
local function show_diagnostics(path)
  vim.cmd.edit(path)
  local arrived = vim.wait(PATIENCE_MILLISECONDS, function()
    return published[vim.api.nvim_buf_get_name(0)]
  end)
  assert(arrived, "the server sent no diagnostics for " .. path)

  local diagnostics = vim.diagnostic.get(0)
  table.sort(diagnostics, function(a, b)
    return a.lnum < b.lnum or (a.lnum == b.lnum and a.col < b.col)
  end)
  show(("%s: %d diagnostics"):format(path, #diagnostics))
  for _, diagnostic in ipairs(diagnostics) do
    local severity = vim.diagnostic.severity[diagnostic.severity]:lower()
    local summary = diagnostic.message:match("[^\n]*")
    show(("  line %d: %s[%s]: %s"):format(diagnostic.lnum + 1, severity, diagnostic.code, summary))
  end
  show("")
end

local function show_hover()
  assert(vim.fn.search([[^short = .*\zsγ]]) > 0, "the tour has no item named short")
  local client = vim.lsp.get_clients({ bufnr = 0, name = "zpat" })[1]
  local place = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local reply = client:request_sync("textDocument/hover", place, PATIENCE_MILLISECONDS, 0)
  assert(reply and reply.result, "the server sent no hover")
  show(("Hover on γ in `%s`:\n"):format(vim.api.nvim_get_current_line()))
  show(table.concat(vim.lsp.util.convert_input_to_markdown_lines(reply.result.contents), "\n"))
end

show_diagnostics("examples/mistakes.zpat")
show_diagnostics("examples/tour.zpat")
show_hover()
