-- :ZpatTour
local M = {}

---The visitor's copy, which goes when Neovim exits.
local copy = vim.fn.tempname() .. "/tour.zpat"

function M.open()
  if vim.fn.filereadable(copy) == 0 then
    -- The plugin is often installed as a link into the checkout.
    local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
    local original = vim.fn.fnamemodify(this_file, ":h:h:h:h:h") .. "/examples/tour.zpat"
    if vim.fn.filereadable(original) == 0 then
      vim.notify("The tour is examples/tour.zpat in zpat's source folder.", vim.log.levels.WARN)
      return
    end
    vim.fn.mkdir(vim.fs.dirname(copy), "p")
    vim.fn.writefile(vim.fn.readfile(original), copy)
  end
  vim.cmd("confirm drop " .. vim.fn.fnameescape(copy))
end

return M
