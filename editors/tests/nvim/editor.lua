-- A separate Neovim in a terminal, with the plugin on its runtime path. Tests type, and read its screen.
local expect = require("expect")

local PLUGIN = vim.fs.normalize(vim.fs.abspath(vim.fs.dirname(arg[0]) .. "/../../nvim"))

local RUN_AND_REPLY = [[
  local channel, code = ...
  local ok, value = pcall(assert(loadstring(code)), select(3, ...))
  vim.rpcnotify(channel, "nvim_set_var", "reply", { ok = ok, value = value })
]]

---The readers are plain functions, to be handed to `expect`.
---@class Editor
---@field home string A folder of its own, with a space in its name.
---@field plugin string
---@field screen fun(): string Floating windows, hints and messages included.
---@field text fun(): string
---@field codes fun(): string[]
---@field private terminal integer
---@field private job integer
---@field private channel integer
---@field private reply_channel integer
local Editor = {}
Editor.__index = Editor

---@return Editor
function Editor.new()
  local self = setmetatable({ home = vim.fn.tempname() .. " a b", plugin = PLUGIN }, Editor)
  vim.fn.mkdir(self.home .. "/bin", "p")
  self.screen = function()
    return table.concat(vim.tbl_map(vim.trim, vim.api.nvim_buf_get_lines(self.terminal, 0, -1, true)), "\n")
  end
  self.text = self:reader([[table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")]])
  self.codes = self:reader("vim.tbl_map(function(d) return d.code end, vim.diagnostic.get(0))")
  return self
end

---@class StartOptions
---@field init? string The user's init.lua.
---@field server? false Leave the server off PATH.
---@field runtimepath? false Leave it to the test to install the plugin.

---@param options? StartOptions
function Editor:start(options)
  options = options or {}
  if options.server ~= false and not vim.uv.fs_stat(self.home .. "/bin/zpat") then
    assert(vim.uv.fs_symlink(vim.env.ZPAT_SERVER, self.home .. "/bin/zpat"))
  end
  local prepend = options.runtimepath == false and "" or ("vim.opt.rtp:prepend(%q)"):format(PLUGIN)
  local init = vim.split(prepend .. "\n" .. (options.init or ""), "\n")
  vim.fn.mkdir(self.home .. "/.config/nvim", "p")
  vim.fn.writefile(init, self.home .. "/.config/nvim/init.lua")

  local socket = vim.fn.tempname()
  -- In a script, only a new tab page takes the new size.
  vim.o.columns, vim.o.lines = 160, 62
  vim.cmd.tabnew()
  self.terminal = vim.api.nvim_get_current_buf()
  self.job = vim.fn.jobstart({ vim.v.progpath, "-n", "--listen", socket }, {
    term = true,
    cwd = self.home,
    clear_env = true,
    env = { HOME = self.home, PATH = self.home .. "/bin", LANG = "C.UTF-8", VIMRUNTIME = vim.env.VIMRUNTIME },
  })
  expect.match(self.screen, "%[No Name%]")
  self.channel = vim.fn.sockconnect("pipe", socket, { rpc = true })
  self.reply_channel = vim.rpcrequest(self.channel, "nvim_get_api_info")[1]
end

---Saves `fixture` and opens it, with the cursor at its `$0`. Starts the editor if need be.
---@param fixture string
---@param name? string
function Editor:open(fixture, name)
  if not self.channel then
    self:start()
  end
  name = name or "notes.zpat"
  vim.fn.writefile(vim.split(fixture:gsub("%$0", ""), "\n"), self.home .. "/" .. name)
  self:lua("vim.cmd.edit(vim.fn.fnameescape(...))", name)
  self:lua("vim.cmd(...)", "goto " .. (fixture:find("$0", 1, true) or 1))
end

---Opens `fixture` and waits for the server to attach.
---@param fixture string
function Editor:open_served(fixture)
  self:open(fixture)
  expect.equal(self:reader("#vim.lsp.get_clients({ bufnr = 0 })"), 1)
end

---@param code string
---@return any
function Editor:lua(code, ...)
  -- Not a request, which would wait for ever on an editor that has stopped at a prompt.
  vim.g.reply = nil
  vim.rpcnotify(self.channel, "nvim_exec_lua", RUN_AND_REPLY, { self.reply_channel, code, ... })
  local replied = vim.wait(expect.PATIENCE_MILLISECONDS, function()
    return vim.g.reply ~= nil
  end, 5)
  assert(replied, "no reply: the editor may be waiting at a prompt")
  assert(vim.g.reply.ok, vim.g.reply.value)
  return vim.g.reply.value
end

---@param expression string
---@return fun(): any
function Editor:reader(expression)
  return function()
    return self:lua("return " .. expression)
  end
end

---Changes the settings of the running server.
---@param settings table
function Editor:configure(settings)
  self:lua([[
    local client = vim.lsp.get_clients({ name = "zpat" })[1]
    client.settings = { zpat = ... }
    client:notify("workspace/didChangeConfiguration", { settings = client.settings })
  ]], settings)
end

---@param keys string
function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

function Editor:close()
  if self.job then
    vim.fn.jobstop(self.job)
  end
end

return Editor
