-- The server's other features, on Neovim's own keys.
local expect = require("expect")
---@type Test
local test = ...

test("hints give the verdict, the found ranks and the clauses' results", function(editor)
  editor:open("a:1 b a\nxyxy\n  text 0101\n  alphabet 2")
  expect.match(editor.screen, "a:1 b:%d a[^\n]*[Rr]ealizable")
  expect.match(editor.screen, "text 0101[^\n]*found")
  expect.match(editor.screen, "alphabet 2[^\n]*18")
end)

test("a search's diagnostic arrives with no edit, and only once", function(editor)
  editor:open("abacbab")
  expect.equal(editor.codes, { "avoidable" })
  expect.equal(editor:reader("vim.lsp.get_clients()[1].server_capabilities.diagnosticProvider == nil"), true)
end)

test("completion turns \\alpha into α", function(editor)
  editor:open_served("𝑥 y")
  editor:type("A \\alp<C-x><C-o>")
  expect.equal(editor.text, "𝑥 y α")
end)

test("rename reaches every spelling and clause", function(editor)
  editor:open_served("𝑥 $0α \\alpha:2 y\n  ranks α=2 𝑥=1")
  editor:type("grn")
  expect.match(editor.screen, "New Name")
  editor:type("<C-u>z<CR>")
  expect.equal(editor.text, "𝑥 z z:2 y\n  ranks z=2 𝑥=1")
end)

test("formatting tidies the file and keeps its comments", function(editor)
  editor:open_served("p=aba # mine\nranks   a=1   b=2")
  editor:lua("vim.lsp.buf.format({ timeout_ms = 60000 })")
  expect.match(editor.text, "^p = aba +# mine\n  ranks a=1 b=2$")
end)

test("a buffer with no file is served", function(editor)
  editor:start()
  editor:type(":set filetype=zpat<CR>ia:1 b:1<Esc>")
  expect.match(editor.screen, "a:1 b:1[^\n]*■")
end)

test("a file with brackets and accents in its name is served", function(editor)
  editor:open("a:1 b:1", "[x] é%3A.zpat")
  expect.equal(editor.codes, { "equal-ranks" })
end)

test("settings reach the server", function(editor)
  editor:start({ init = [[vim.lsp.config("zpat", { settings = { zpat = { inlayHints = { ranks = false } } } })]] })
  editor:open("a:1 b a")
  expect.match(editor.screen, "a:1 b a[^\n]*[Rr]ealizable")
end)
