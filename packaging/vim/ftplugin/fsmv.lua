-- For Neovim: one language server for all models.
vim.bo.commentstring = "-- %s"
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
if vim.fn.executable("fsmv-abstract") == 0 then return end
if not (vim.g.fsmv_client and vim.lsp.get_client_by_id(vim.g.fsmv_client)) then
  vim.g.fsmv_client = vim.lsp.start_client({ name = "fsmv-abstract", cmd = { "fsmv-abstract", "--lsp" } })
end
vim.lsp.buf_attach_client(0, vim.g.fsmv_client)
