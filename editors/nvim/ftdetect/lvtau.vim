autocmd BufRead,BufNewFile *.lvt setfiletype lvtau
