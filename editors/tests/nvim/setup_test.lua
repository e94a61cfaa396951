-- Installing the plugin, what it does with no server, and what it leaves alone.
local expect = require("expect")
---@type Test
local test = ...

test("with no server, a message and :checkhealth say what to do", function(editor)
  editor:start({ server = false })
  editor:open("aba")
  expect.match(editor.screen, "not found.*:checkhealth zpat")
  editor:type(":ZpatExplain<CR>")
  expect.match(editor.screen, "not running")
  editor:type(":checkhealth zpat<CR>")
  expect.match(editor.screen, "ERROR[^\n]*not found.*cargo install")
end)

test(":checkhealth finds the server and its version", function(editor)
  editor:open_served("aba")
  editor:type(":checkhealth zpat<CR>")
  expect.match(editor.screen, "OK zpat %d+%.%d+.*OK Running")
end)

test(":checkhealth notices a program that is not zpat", function(editor)
  editor:start({ init = [[vim.lsp.config("zpat", { cmd = { vim.v.progpath } })]] })
  editor:type(":checkhealth zpat<CR>")
  expect.match(editor.text, "ERROR.*does not answer as zpat")
end)

test("an old Neovim is told what it needs", function(editor)
  editor:start({
    init = [[
      local has = vim.fn.has
      vim.fn.has = function(feature) return feature == "nvim-0.11" and 0 or has(feature) end
      vim.lsp.config, vim.lsp.enable = nil, nil
    ]],
  })
  editor:open("aba")
  expect.match(editor.screen, "needs Neovim 0%.11")
end)

test("the server can be named by a path with a space", function(editor)
  local program = editor.home .. "/zpat"
  assert(vim.uv.fs_symlink(vim.env.ZPAT_SERVER, program))
  local init = ([[vim.lsp.config("zpat", { cmd = { %q, "lsp" } })]]):format(program)
  editor:start({ server = false, init = init })
  editor:open("a:1 b:1")
  expect.equal(editor.codes, { "equal-ranks" })
end)

test("it works as a plain package, with its help and its tour", function(editor)
  local packages = editor.home .. "/.local/share/nvim/site/pack/zpat/start"
  vim.fn.mkdir(packages, "p")
  assert(vim.uv.fs_symlink(editor.plugin, packages .. "/zpat"))
  editor:start({ runtimepath = false })
  editor:open("a:1 b:1")
  expect.equal(editor.codes, { "equal-ranks" })
  editor:type(":ZpatTour<CR>")
  expect.match(editor.screen, "A tour of zpat.*short = [^\n]*⇒ realizable")
  expect.no_match(editor:reader("vim.api.nvim_buf_get_name(0)"), "examples")
  editor:type(":help zpat<CR>")
  expect.match(editor.screen, "zpat%.txt %[Help%]")
end)

test("the help's tags are up to date", function(editor)
  local doc = editor.plugin .. "/doc"
  assert(vim.uv.fs_copyfile(doc .. "/zpat.txt", editor.home .. "/zpat.txt"))
  vim.cmd.helptags(vim.fn.fnameescape(editor.home))
  local committed, fresh = vim.fn.readfile(doc .. "/tags"), vim.fn.readfile(editor.home .. "/tags")
  assert(vim.deep_equal(committed, fresh), "run :helptags")
end)

test("other buffers keep their settings", function(editor)
  editor:open("a:1 b:1")
  expect.match(editor.screen, "■")
  editor:open("plain", "other.txt")
  expect.equal(
    editor:reader([[{
      vim.diagnostic.config().virtual_text, vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }),
      vim.fn.exists(":ZpatExplain"), vim.bo.shiftwidth,
    }]]),
    { false, false, 0, 8 }
  )
end)

test("the user's own style of diagnostics is kept", function(editor)
  editor:start({ init = [[vim.diagnostic.config({ virtual_text = { prefix = "MINE" } })]] })
  editor:open("a:1 b:1")
  expect.match(editor.screen, "MINE")
end)

test("the help's recipe turns off the hints and the messages in the text", function(editor)
  local help = table.concat(vim.fn.readfile(editor.plugin .. "/doc/zpat.txt"), "\n")
  editor:start({ init = assert(help:match("nothing in the text: >lua(.-)\n<")) })
  editor:open("a:1 b:1")
  expect.match(editor.screen, "^E a:1 b:1\n")
  expect.equal(editor:reader("vim.lsp.inlay_hint.is_enabled({ bufnr = 0 })"), false)
end)

test("gcc comments a line, and a change of file type undoes the plugin's settings", function(editor)
  editor:open("aba")
  editor:type("gcc")
  expect.equal(editor.text, "# aba")
  editor:type(":set filetype=text<CR>")
  expect.equal(editor:reader([[{ vim.fn.exists(":ZpatExplain"), vim.bo.shiftwidth }]]), { 0, 8 })
end)
