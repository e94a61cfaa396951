-- Runs the test files that are its arguments. Each is given `test(name, body)`, and each body an editor.
package.path = vim.fs.dirname(arg[0]) .. "/?.lua;" .. package.path
local Editor = require("editor")

local passed, failed = 0, 0

---@alias Test fun(name: string, body: fun(editor: Editor))
---@type Test
local function test(name, body)
  if not name:find(vim.env.ONLY or "", 1, true) then
    return
  end
  local editor = Editor.new()
  local ok, failure = xpcall(body, debug.traceback, editor)
  editor:close()
  if ok then
    passed = passed + 1
    io.stdout:write("ok    ", name, "\n")
  else
    failed = failed + 1
    io.stdout:write("FAIL  ", name, "\n", (failure:gsub("[^\n]+", "      %0")), "\n")
  end
end

for _, file in ipairs(arg) do
  assert(loadfile(file))(test)
end
io.stdout:write(("%d passed, %d failed\n"):format(passed, failed))
os.exit(failed == 0 and passed > 0 and 0 or 1)
