---@type vim.lsp.Config
return {
  cmd = { "zpat", "lsp" },
  filetypes = { "zpat" },
  root_markers = { ".git" },
  root_dir = function(buffer, start)
    require("zpat.unnamed").when_named(buffer, start)
  end,
  capabilities = { experimental = { commands = { commands = { "zpat.explain" } } } },
  commands = {
    ["zpat.explain"] = function(command)
      local uri, position = unpack(command.arguments)
      require("zpat.commands").explain({ textDocument = { uri = uri }, position = position })
    end,
  },
  handlers = {
    ["workspace/inlayHint/refresh"] = function(_, _, context)
      require("zpat.hints").refresh(context.client_id)
      return vim.NIL
    end,
  },
  before_init = function(params)
    local abilities = params.capabilities.textDocument
    -- Neovim 0.11 cannot be told to pull diagnostics again when a search ends, so have the server push them.
    abilities.diagnostic = nil
    -- Nor does it show related locations. Without them, the steps of a chain are in the message.
    abilities.publishDiagnostics.relatedInformation = false
  end,
}
