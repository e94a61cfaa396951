-- :ZpatExplain, :ZpatCopyLatex and the Explain lens.
local expect = require("expect")
---@type Test
local test = ...

local TWO_ITEMS = "first = α:1 β:2 α $0γ:3 β α\n\nsecond = p:1 q:2 p"
local EXPLANATION = [[table.concat(vim.fn.getbufline("zpat://explanation", 1, "$"), "\n")]]
local WINDOWS = "#vim.api.nvim_list_wins()"

test(":ZpatExplain opens one split, reuses it, and q closes it", function(editor)
  editor:open_served(TWO_ITEMS)
  editor:type(":ZpatExplain<CR>")
  expect.match(editor.screen, "%[3 1%].*zpat://explanation")

  editor:type("G:ZpatExplain<CR>")
  expect.match(editor:reader(EXPLANATION), "second")
  expect.equal(editor:reader(WINDOWS), 2)

  editor:type("<C-w>wq")
  expect.equal(editor:reader(WINDOWS), 1)
  editor:type(":vertical ZpatExplain<CR>")
  expect.equal(editor:reader("vim.fn.winlayout()[1]"), "row")
end)

test("the Explain lens opens the split", function(editor)
  editor:open_served(TWO_ITEMS)
  editor:lua("vim.lsp.codelens.refresh()")
  expect.match(editor.screen, "second[^\n]*Explain")
  editor:type("G:lua vim.lsp.codelens.run()<CR>")
  expect.match(editor:reader(EXPLANATION), "second")
end)

test(":ZpatCopyLatex copies a whole document", function(editor)
  editor:open_served(TWO_ITEMS)
  editor:type(":ZpatCopyLatex<CR>")
  expect.match(editor:reader([[vim.fn.getreg('"')]]), "\\documentclass.*first.*\\end{document}")
end)

test("away from any item, the commands say where to put the cursor", function(editor)
  editor:open_served("# Nothing here.")
  editor:type(":ZpatExplain<CR>")
  expect.match(editor.screen, "Put the cursor")
  expect.equal(editor:reader(WINDOWS), 1)
end)
