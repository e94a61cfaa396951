" Colours for .zpat files. The server's semantic tokens refine them.
if exists('b:current_syntax')
  finish
endif

syntax case match
syntax spell notoplevel

syntax match zpatNumber /\d\+/ contained
" A subscript is part of a variable, so its digits are not a number. The later rule wins.
syntax match zpatSubscript /\%([^[:space:][:punct:]0-9]\@4<=\d\+\|_\d\+\|_{[^{}#]*}\)/
syntax match zpatLongName /<[^<>#]\+>/
syntax match zpatTex /\\\%(\a\+\|[,;! ]\)\|[$~]/
syntax match zpatOperator /[.:=^]/
syntax match zpatRank /\%(:\s*\|\^{\=\)\@8<=\d\+\|[⁰¹²³⁴-⁹]\+/
syntax match zpatZimin /Z\%(_\=\d\+\|_{\d\+}\|[₀-₉]\+\)\%(\d*\s*[:=]\)\@!/ contained
syntax match zpatZiminPattern /Z(\d\+)/
syntax match zpatArrow /->\|[→↦]/ contained
syntax match zpatName /^\s*\zs\%([^[:space:][:punct:]]\|[-_'\\{}$]\)\+\ze\s*:\==/
syntax match zpatWordName /\%([^[:space:][:punct:]]\|[-_']\)\+\ze\s*=/ contained
syntax match zpatVerdict /\c\<\%(unavoidable\|avoidable\|realizable\|unrealizable\|factor\|not-factor\|invalid\|unknown\|found\|avoided\)\>/ contained

syntax match zpatClaim /\c\<\%(index\|least\|binary\|ternary\)\>/ contained

syntax cluster zpatNumbers contains=zpatNumber,zpatSubscript,zpatLongName,zpatTex,zpatOperator

" One region for each kind of line, from its keyword to a comment or the line's end.
function! s:Line(group, keywords, contents) abort
  execute 'syntax region' a:group 'oneline keepend matchgroup=zpatKeyword'
        \ 'start=/\c^\s*\%(' . a:keywords . '\)\ze\%([[:space:]:=#]\|$\)/ end=/\ze#\|$/' a:contents
endfunction

call s:Line('zpatWordLine', 'word', 'contains=@zpatNumbers,zpatZimin,zpatWordName')
call s:Line('zpatRanksLine', 'ranks\|rank', 'contains=@zpatNumbers')
call s:Line('zpatValuesLine', 'values\|value', 'contains=@zpatNumbers,zpatZimin')
call s:Line('zpatExpectLine', 'expect', 'contains=zpatVerdict,zpatNumber,zpatClaim')
call s:Line('zpatTextLine', 'text', '')
call s:Line('zpatOccursLine', 'occurs-in', 'contains=zpatTex,zpatArrow')
call s:Line('zpatAlphabetLine', 'alphabet', 'contains=zpatNumber,zpatClaim')

" With `=` after it, this keyword is a name.
syntax match zpatName /\c^\s*occurs-in\ze\s*=/
syntax match zpatComment /#.*/ contains=@Spell

highlight default link zpatComment Comment
highlight default link zpatKeyword Keyword
highlight default link zpatName Function
highlight default link zpatWordName Function
highlight default link zpatNumber Number
highlight default link zpatRank Number
highlight default link zpatZimin Number
highlight default link zpatZiminPattern Number
highlight default link zpatArrow Operator
highlight default link zpatOccursLine String
highlight default link zpatOperator Operator
highlight default link zpatTex Special
highlight default link zpatTextLine String
highlight default link zpatClaim Constant
highlight default link zpatVerdict Constant

let b:current_syntax = 'zpat'
