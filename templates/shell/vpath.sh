# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

_search_folders() {
  _subst_short : ' ' "$1"
  for _w in $it; do
    case $_w in . | ./) ;; /) _emit / ;; *) _emit "${_w%/}" ;; esac
  done
  _emitted
}

# "PATTERN FOLDERS" adds a search path, "PATTERN" forgets its paths, and nothing forgets all.
vpath() {
  set -- $1
  _name=$1
  if [ $# -gt 1 ]; then
    shift
    _search_folders "$*"
    for _w in $it; do _search_paths="$_search_paths $_name$_field$_w"; done
    return
  fi
  for _w in ${_name:+$_search_paths}; do
    [ "${_w%"$_field"*}" = "$_name" ] || _emit "$_w"
  done
  _emitted
  _search_paths=$it
}

_add_general_path() {
  ! is_set VPATH || { get VPATH && vpath "% $it"; }
 
  ! is_set GPATH || { get GPATH && _search_folders "$it" && _general_folders=$it; }
}

# NAME: sets $_place to where the search paths have it.
_search_path() {
  case $1 in /*) return 1 ;; esac
  for _entry in $_search_paths; do
    _pattern "${_entry%"$_field"*}"
    case $_wild:$1 in 1:"$_pre"*"$_post" | :"$_pre") _place=${_entry#*"$_field"}/$1 ;; *) continue ;; esac
    _show_blanks "$_place"
    [ -e "$_n" ] && return
    _key "$1"
    eval "_old=\$_rules$_k"
    _key "$_place"
    eval "[ -n \"\$_rules$_k\" ] || { [ -z \"\$_old\" ] && [ -n \"\${_rules$_k+known}\" ]; }" && return
  done
  return 1
}

_search_library() {
  get .LIBPATTERNS
  _with_stem "$it" '' "$1"
  set -- "$it"
  for _place in $1; do [ -e "$_place" ] && return; done
  for _entry in $_search_paths "$_field/lib" "$_field/usr/lib" "$_field/usr/local/lib"; do
    for _name in $1; do
      _pattern "${_entry%"$_field"*}" && _place=${_entry#*"$_field"}/$_name
      case $_wild:$_name in 1:"$_pre"*"$_post" | :"$_pre" | :*) [ -e "$_place" ] && return ;; esac
    done
  done
  return 1
}

# Looks elsewhere for each of $_needs that is not where it is named. If a rule names that place, it is that target.
_locate_needs() {
  set -- $_needs
  _needs=''
  for _need; do
    _bar=${_need%"${_need#\|}"} _need=${_need#\|}
    eval "_place=\$_located${_need%%/*}"
    if [ -z "$_place" ]; then
      _locate "$_need"
      eval "_located${_need%%/*}=\$_place"
    fi
    _needs="$_needs $_bar$_place"
  done
}

_locate() {
  _show_blanks "${1#*/}"
  if [ "$1" = . ] || [ -e "$_n" ] || eval "[ -n \"\$_PHONY_${1%%/*}\" ]"; then _place=$1 && return; fi
  case ${1#*/} in
    -l*) _search_path "${1#*/}" || _search_library "${1#*/-l}" ;;
    *) _search_path "${1#*/}" ;;
  esac || { _place=$1 && return; }
  _key "$_place"
  case " $_general_folders " in *" ${_place%/"${1#*/}"} "*) _old=1 ;; *) eval "_old=\$_rules$_k" ;; esac
  if [ -n "$_old" ]; then
    eval "_rules$_k=\$_rules$_k\$_rules${1%%/*}"
    _place=$_k/$_place
  else
    eval "_elsewhere${1%%/*}=\$_place"
    _place=$1
  fi
}
