---@type vim.lsp.Config
return {
  cmd = { "zpat", "lsp" },
  filetypes = { "zpat" },
  root_markers = { ".git" },
  root_dir = function(buffer, start)
    require("zpat.buffer_name").when_named(buffer, function()
      start(vim.fs.root(buffer, vim.lsp.config.zpat.root_markers))
    end)
  end,
  capabilities = {
    experimental = { commands = { commands = { "zpat.explain" } } },
    -- Edits then carry a version, and Neovim refuses one that was made for an older text.
    workspace = { workspaceEdit = { documentChanges = true } },
  },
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
    local capabilities = params.capabilities.textDocument
    -- Neovim 0.11 cannot be told to pull diagnostics again when a search ends, so have the server push them.
    capabilities.diagnostic = nil
    -- Nor does it show related locations. Without them, the steps of a chain are in the message.
    capabilities.publishDiagnostics.relatedInformation = false
  end,
}
