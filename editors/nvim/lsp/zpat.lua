---@type vim.lsp.Config
return {
  cmd = { "zpat", "lsp" },
  filetypes = { "zpat" },
  capabilities = { experimental = { commands = { commands = { "zpat.explain" } } } },
  commands = {
    ["zpat.explain"] = function(command)
      local uri, position = unpack(command.arguments)
      require("zpat.commands").explain({ textDocument = { uri = uri }, position = position })
    end,
  },
  -- Neovim 0.11 cannot be told to pull diagnostics again when a search ends, so have the server push them.
  before_init = function(params)
    params.capabilities.textDocument.diagnostic = nil
  end,
}
