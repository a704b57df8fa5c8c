# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# Adding to a long text copies it, so results are gathered in pieces.
_emit() {
  _piece="$_piece $1"
  [ ${#_piece} -lt 1500 ] || _whole=$_whole$_piece _piece=''
}

_emitted() {
  it=$_whole$_piece _whole='' _piece=''
  it=${it# }
}

# FUNCTION ARGUMENT...: lazy variables repeat their work, so results for long lists are kept. Fails for a short one.
_recall() {
  _size=$((${#2} + ${#3} + ${#4}))
  [ "$_size" -gt 2000 ] && [ -z "$_recalling" ] || { _recalling='' && return 1; }
  set -- "_$1$_size" "$2$_field$3$_field$4" "$@"
  eval "[ \"\$2\" = \"\$_asked$1\" ] && it=\$_answer$1" && return
  _recalling=1
  "$3" "$4" "$5" "$6"
  eval "_asked$1=\$2 _answer$1=\$it"
}

trim_start() {
  it=${1#"${1%%[!$_blank]*}"}
}

trim_end() {
  it=$1
  while :; do
    case $it in *[$_blank]) it=${it%?} ;; *) return ;; esac
  done
}

trim() {
  trim_start "$1"
  trim_end "$it"
}

# Sets $_pre and $_post to the text around a pattern's %, and $_wild if it has one.
_pattern() {
  _pre='' _post=$1 _wild=''
  while :; do
    case $_post in *%*) ;; *) break ;; esac
    set -- "${_post%%%*}" ''
    _post=${_post#*%}
    while :; do
      case $1 in *\\\\) set -- "${1%??}" "$2\\" ;; *) break ;; esac
    done
    case $1 in *\\) _pre=$_pre${1%?}$2% && continue ;; esac
    _pre=$_pre$1$2 _wild=1
    return
  done
  _pre=$_pre$_post _post=''
}

_subst_short() {
  it=''
  while :; do
    case $3 in *"$1"*) ;; *) break ;; esac
    it=$it${3%%"$1"*}$2
    set -- "$1" "$2" "${3#*"$1"}"
  done
  it=$it$3
}

subst() {
  case $1 in '') it=$3$2 && return ;; *[$_blank]*) _subst_short "$@" && return ;; esac
  case " $3 " in *"  "* | *[$_tab$_nl]*) _subst_short "$@" && return ;; esac
  for _w in $3; do
    _subst_short "$1" "$2" "$_w"
    _emit "$it"
  done
  _emitted
}

patsubst() {
  uses globs && _recall patsubst "$@" && return
  _pattern "$2"
  set -- "$1" "$3" "$_pre" "$_post" "$_wild"
  _pattern "$1"
  if [ -z "$_wild" ]; then
    _replace_word "$_pre" "$3${5:+%}$4" "$2"
    return
  fi
  for _w in $2; do
    case $5$_w in
      1"$_pre"*"$_post") [ -z "$5" ] || { _w=${_w#"$_pre"} && _emit "$3${_w%"$_post"}$4" && continue; } ;;
    esac
    case $_w in "$_pre"*"$_post") [ -z "$3" ] || _emit "$3" ;; *) _emit "$_w" ;; esac
  done
  _emitted
}

_replace_word() {
  _rest=$3 it=''
  while :; do
    _w=${_rest%%[$_blank]*}
    _rest=${_rest#"$_w"}
    if [ "$_w" = "$1" ] && { [ -n "$_w" ] || [ -z "$_rest" ]; }; then it=$it$2; else it=$it$_w; fi
    [ -n "$_rest" ] || return 0
    it=$it${_rest%"${_rest#?}"} _rest=${_rest#?}
  done
}

# A substitution reference: $2 is an ending unless it holds a %.
substitute() {
  _pattern "$2"
  if [ -n "$_wild" ]; then patsubst "$2" "$3" "$1"; else patsubst "%$_pre" "%$3" "$1"; fi
}

strip() {
  set -- $1
  it=$*
}

findstring() {
  case $2 in *"$1"*) it=$1 ;; *) it='' ;; esac
}

_filter() {
  for _w in $1; do
    _pattern "$_w"
    _quote "$_pre"
    set -- "$_q" "$2" "$3" "$4"
    _quote "$_post"
    _emit "|$1${_wild:+*$_q}"
  done
  _emitted
  eval "for _w in \$2; do case \$_w in '' $it) $3 ;; *) $4 ;; esac; done"
  _emitted
}

filter() {
  uses globs && _recall filter "$@" && return
  _filter "$1" "$2" '_emit "$_w"' :
}

filter_out() {
  uses globs && _recall filter_out "$@" && return
  _filter "$1" "$2" : '_emit "$_w"'
}

# Quicksort, which also drops repeats.
_sort() {
  [ $# -gt 0 ] || return 0
  _pivot='' _low='' _high=''
  for _w; do
    test "$_pivot" \< "$_w" || { _pivot='' && break; }
    _pivot=$_w
  done
  if [ -n "$_pivot" ]; then
    _emit "$*"
    return
  fi
  eval "_pivot=\${$(($# / 2 + 1))}"
  for _w; do
    if test "$_w" \< "$_pivot"; then _low="$_low $_w"; elif [ "$_w" != "$_pivot" ]; then _high="$_high $_w"; fi
  done
  set -- "$_pivot" "$_high"
  _sort $_low
  _emit "$1"
  _sort $2
}

sort() {
  uses globs && _recall sort "$@" && return
  _sort $1
  _emitted
  case $it in *[!\ -~]*) ;; *) return ;; esac
  # make takes a word's first byte as signed.
  set -- '' ''
  for _w in $it; do
    if test "$_w" \< '~' || [ "${_w#\~}" != "$_w" ]; then set -- "$1" "$2 $_w"; else set -- "$1 $_w" "$2"; fi
  done
  strip "$1$2"
}

_whole_number() {
  trim "$1"
  case $1:$it in :* | *:*[!0-9]*) _stop "non-numeric $2: '$1'" ;; esac
  it=${it#"${it%%[!0]*}"}
  case $it in '') it=0 ;; ??????????*) it=999999999 ;; esac
}

word() {
  _whole_number "$1" "first argument to 'word' function"
  [ "$it" -gt 0 ] || _stop "first argument to 'word' function must be greater than 0"
  set -- $2
  eval "it=\${$it}"
}

wordlist() {
  _whole_number "$1" "first argument to 'wordlist' function"
  set -- "$it" "$2" "$3"
  _whole_number "$2" "second argument to 'wordlist' function"
  set -- "$1" "$it" "$3"
  [ "$1" -gt 0 ] || _stop "invalid first argument to 'wordlist' function: '$1'"
  trim_start "$3"
  _rest=$it _count=1 it=''
  while [ -n "$_rest" ] && [ "$_count" -le "$2" ]; do
    _w=${_rest%%[$_blank]*}
    _rest=${_rest#"$_w"}
    _w=$_w${_rest%%[!$_blank]*} _rest=${_rest#"${_rest%%[!$_blank]*}"}
    [ "$_count" -lt "$1" ] || it=$it$_w
    _count=$((_count + 1))
  done
  trim_end "$it"
}

word_count() {
  set -- $1
  it=$#
}

firstword() {
  set -- $1
  it=$1
}

lastword() {
  set -- '' $1
  eval "it=\${$#}"
}

dir() {
  for _w in $1; do
    case $_w in */*) _emit "${_w%/*}/" ;; *) _emit ./ ;; esac
  done
  _emitted
}

# Like dir, without the closing slash.
dirname() {
  for _w in $1; do
    case $_w in */*) _emit "${_w%/*}" ;; *) _emit . ;; esac
  done
  _emitted
}

notdir() {
  for _w in $1; do _emit "${_w##*/}"; done
  _emitted
}

suffix() {
  for _w in $1; do
    case ${_w##*/} in *.*) _emit ".${_w##*.}" ;; esac
  done
  _emitted
}

basename() {
  uses globs && _recall basename "$@" && return
  for _w in $1; do
    case ${_w##*/} in *.*) _emit "${_w%.*}" ;; *) _emit "$_w" ;; esac
  done
  _emitted
}

addprefix() {
  uses globs && _recall addprefix "$@" && return
  for _w in $2; do _emit "$1$_w"; done
  _emitted
}

addsuffix() {
  for _w in $2; do _emit "$_w$1"; done
  _emitted
}

join() {
  _rest=$1
  set -- $2
  for _w in $_rest; do
    _emit "$_w$1"
    [ $# -eq 0 ] || shift
  done
  for _w; do _emit "$_w"; done
  _emitted
}

# Sets $_path to a full path without "." and "..".
_absolute() {
  case $1 in /*) ;; *) set -- "$PWD/$1" ;; esac
  IFS=/ _path=''
  for _step in $1; do
    case $_step in '' | .) ;; ..) _path=${_path%/*} ;; *) _path=$_path/$_step ;; esac
  done
  IFS=$_blank _path=${_path:-/}
}

abspath() {
  for _w in $1; do
    _absolute "$_w"
    _emit "$_path"
  done
  _emitted
}

_integer() {
  trim "$1"
  case ${it#[-+]} in '' | *[!0-9]*) _stop "non-numeric $2 argument to 'intcmp' function: '$1'" ;; esac
  set -- "${it%%[0-9]*}" "${it#[-+]}"
  it=${2#"${2%%[!0]*}"}
  it=$(($1${it:-0}))
}

# "<", "=" or ">" for two whole numbers.
compare() {
  _integer "$1" first
  set -- "$it" "$2"
  _integer "$2" second
  if [ "$1" -lt "$it" ]; then it='<'; elif [ "$1" -gt "$it" ]; then it='>'; else it='='; fi
}

# The number that both sides stand for, if they are equal.
same_number() {
  compare "$1" "$2"
  if [ "$it" = '=' ]; then _integer "$1"; else it=''; fi
}
