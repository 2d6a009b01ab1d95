-- Mistypes a name, mends it, saves, and asks for a definition.
local function await(phrase)
  local function found()
    return vim.tbl_filter(function(each) return each.message:find(phrase) end, vim.diagnostic.get(0))[1]
  end
  assert(vim.wait(300000, function() return found() ~= nil end), "no diagnostic says " .. phrase)
  io.write(found().lnum + 1, ": ", found().message:match("[^\n]*"), "\n")
end

io.write("keyword: ", vim.fn.synIDattr(vim.fn.synID(1, 1, 1), "name"), "\n")
vim.cmd("6s/shut/shot/")
await("not declared")
vim.cmd("6s/shot/shut/ | write")
await("violated")
vim.api.nvim_win_set_cursor(0, { 6, 30 })
local answers = vim.lsp.buf_request_sync(0, "textDocument/definition", vim.lsp.util.make_position_params(), 300000)
io.write("defined on line ", answers[1].result.range.start.line + 1, "\n")
