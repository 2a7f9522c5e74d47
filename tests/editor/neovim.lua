-- Runs in a Neovim that has read the documented set-up, in an empty folder.

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "never came: " .. what)
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("silent edit " .. name)
end

--- Waits for a diagnostic that mentions `word`, and checks that it starts there. Columns are bytes.
local function await_diagnostic(word)
  local found
  await("a diagnostic of " .. word, function()
    found = vim.tbl_filter(function(diagnostic)
      return diagnostic.message:upper():find(word:upper(), 1, true)
    end, vim.diagnostic.get(0))[1]
    return found ~= nil
  end)
  local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1)
  assert(marked:find("^%(?" .. word), "it is at " .. marked)
end

local function press(keys, word)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. word) > 0)
  vim.cmd("normal " .. keys)
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), "\n")
    end
  end
  return ""
end

local function test()
  open("дом.plan", {
    "[DEFINE ДЛИНА (LAMBDA (L) [LENGHT .L])]",
    "[PROG (LEFT RIGHT) [IS (!*LEFT + !*RIGHT) (A B + C)] [ДЛИНА (.LEFT .RIGHT)]]",
  })
  await_diagnostic("LENGHT")

  vim.ui.select = function(items, _, choose)
    choose(items[1], 1)
  end
  press("gra", "LENGHT")
  await("the quick fix", function()
    return vim.fn.getline(1) == "[DEFINE ДЛИНА (LAMBDA (L) [LENGTH .L])]" and #vim.diagnostic.get(0) == 0
  end)

  press("gd", "ДЛИНА (.LEFT")
  await("the definition", function()
    return vim.fn.line(".") == 1
  end)

  press("K", "!*LEFT")
  await("the pattern's hover", function()
    return floating_text():find("(A B)", 1, true) ~= nil
  end)
  vim.cmd("silent write")

  open("a.lisp", { "(defun f (x) (lenght x))" })
  await_diagnostic("lenght")
  open("a.sigma", { "query missing(1)." })
  await_diagnostic("missing")
  assert(#(vim.lsp.get_clients or vim.lsp.get_active_clients)() == 1, "the files do not share one server")
end

local passed, fault = xpcall(test, debug.traceback)
if not passed then
  io.stderr:write(fault, "\n")
end
vim.cmd(passed and "qall!" or "cquit")
