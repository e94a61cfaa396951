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

test("hints that change while their buffer is hidden are up to date when it comes back", function(editor)
  editor:open("a:1 b a")
  expect.match(editor.screen, "a:1 b:%d a")
  editor:open("c:1 d c", "other.zpat")
  expect.match(editor.screen, "c:1 d:%d c")
  editor:configure({ inlayHints = { ranks = false } })
  expect.match(editor.screen, "c:1 d c[^\n]*realizable")
  editor:type("<C-^>")
  expect.match(editor.screen, "a:1 b a[^\n]*realizable")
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

for _, command in ipairs({ "file", "write" }) do
  test(("an unnamed buffer asks for a name, and is served after :%s"):format(command), function(editor)
    editor:start()
    editor:type("ia:1 b:1<Esc>:set filetype=zpat<CR>")
    expect.match(editor.screen, "needs a name")
    editor:type((":%s scratch<CR>"):format(command))
    expect.match(editor.screen, "a:1 b:1[^\n]*■")
  end)
end

test("workspace symbols reach the repository's other files", function(editor)
  vim.fn.mkdir(editor.home .. "/.git")
  vim.fn.writefile({ "elsewhere = aba" }, editor.home .. "/other.zpat")
  editor:open_served("xyx")
  editor:lua("vim.lsp.buf.workspace_symbol('else')")
  expect.match(editor.screen, "other%.zpat[^\n]*elsewhere")
end)

test("a file with brackets and accents in its name is served", function(editor)
  editor:open("a:1 b:1", "[x] é%3A.zpat")
  expect.equal(editor.codes, { "equal-ranks" })
end)

test("settings reach the server", function(editor)
  editor:start({
    init = [[vim.lsp.config("zpat", { settings = { zpat = { inlayHints = { ranks = false } } } })]],
  })
  editor:open("a:1 b a")
  expect.match(editor.screen, "a:1 b a[^\n]*[Rr]ealizable")
end)
