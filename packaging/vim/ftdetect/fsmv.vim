autocmd BufRead,BufNewFile *.fsmv,*.smv,*.feat set filetype=fsmv
