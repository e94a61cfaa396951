" Applies the first action on the first line of notes.zpat, and saves the file.
set encoding=utf-8 runtimepath^=/usr/share/vim-ale
runtime plugin/ale.vim
call ale#linter#Define('zpat', {
      \ 'name': 'zpat', 'lsp': 'stdio', 'executable': $ZPAT_SERVER, 'command': '%e lsp', 'project_root': getcwd()})
edit notes.zpat
set filetype=zpat

let s:before = getline(1)
call ale#codefix#Execute(0, {data, items -> ale#codefix#ApplyLSPCodeAction(data, items[0][1])})
let s:start = localtime()
while getline(1) ==# s:before && localtime() - s:start < 60
  sleep 20m
endwhile
wq!
