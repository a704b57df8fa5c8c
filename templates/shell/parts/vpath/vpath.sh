# Looking for prerequisites in other folders. $_search_paths lists "PATTERN<field>FOLDER".

# TEXT [MORE]: "PATTERN FOLDERS" adds a search path, "PATTERN" forgets its paths, and nothing forgets all.
vpath() {
  set -- $1 $2
  _name=$1
  if [ $# -gt 1 ]; then
    shift
    _search_folders "$*"
    for _w in $it; do _search_paths="$_search_paths $_name$_field$_w"; done
    return 0
  fi
  for _w in ${_name:+$_search_paths}; do
    [ "${_w%"$_field"*}" = "$_name" ] || _emit "$_w"
  done
  _emitted
  _search_paths=$it
}

# TEXT: its folders, which blanks or colons part.
_search_folders() {
  _subst_short : ' ' "$1"
  for _w in $it; do
    case $_w in
      . | ./) ;;
      /) _emit / ;;
      *) _emit "${_w%/}" ;;
    esac
  done
  _emitted
}

_start_searching() {
  _searching=1
  if is_set VPATH; then
    get VPATH
    _search_folders "$it"
    [ -z "$it" ] || vpath "% $it"
  fi
  if is_set GPATH; then
    get GPATH
    _search_folders "$it"
    _general_folders=$it
  fi
}

# NAME: sets $_place to where the search paths have it, or fails.
_search_path() {
  case $1 in /*) return 1 ;; esac
  for _entry in $_search_paths; do
    _pattern "${_entry%"$_field"*}"
    case $_wild:$1 in 1:"$_pre"*"$_post" | :"$_pre") ;; *) continue ;; esac
    _place=${_entry#*"$_field"}/$1
    _show_blanks "$_place"
    if [ -e "$_n" ] || _ought_to_be_at "$1" "$_place"; then return 0; fi
  done
  return 1
}

# NAME PLACE: whether a rule makes the file there, or mentions it there while none makes it under its own name.
_ought_to_be_at() {
  _key "$1"
  eval "_old=\$_rules$_k"
  _key "$2"
  eval "[ -z \"\$_rules$_k\" ]" || return 0
  [ -z "$_old" ] && _is_mentioned "$_k"
}

# NAME: sets $_place to the library that -l<NAME> stands for, or fails.
_search_library() {
  get .LIBPATTERNS
  _with_stem "$it" '' "$1"
  _libraries=$it
  for _place in $_libraries; do
    [ ! -e "$_place" ] || return 0
  done
  _machine=${_machine:-$(uname -m)}
  _entries=$_search_paths
  for _w in /lib /usr/lib "/usr/lib/$_machine-linux-gnu" /usr/local/lib; do _entries="$_entries %$_field$_w"; done
  for _entry in $_entries; do
    _pattern "${_entry%"$_field"*}"
    for _name in $_libraries; do
      _place=${_entry#*"$_field"}/$_name
      case $_wild:$_name in 1:"$_pre"*"$_post" | :*) [ ! -e "$_place" ] || return 0 ;; esac
    done
  done
  return 1
}

# NAME: once the recipe for -l<NAME> has run, make looks for the library again, and takes the two for one target.
_check_made_library() {
  case $1 in -l*) ;; *) return 0 ;; esac
  if [ -e "$1" ] || ! _search_library "${1#-l}"; then return 0; fi
  _key "$_place"
  ! _has_recipe "$_k" || refuse "'$1' and '$_place' are one file with two recipes"
}

# Looks elsewhere for each of $_needs that is not where it is named.
_locate_needs() {
  set -- $_needs
  _needs=''
  for _need; do
    case $_need in
      .) _place=. _prefix='' ;;
      [\|+]*)
        _prefix=${_need%"${_need#?}"}
        _locate_once "${_need#?}"
        ;;
      *)
        _prefix=''
        _locate_once "$_need"
        ;;
    esac
    _needs="$_needs $_prefix$_place"
  done
}

# WORD: sets $_place to the word that stands for it from now on.
_locate_once() {
  eval "_place=\$_located${1%%/*}"
  [ -z "$_place" ] || return 0
  if _is_elsewhere "$1"; then _adopt_place "$1"; else _place=$1; fi
  eval "_located${1%%/*}=\$_place"
}

# WORD: sets $_place to the file that it was found as, or fails.
_is_elsewhere() {
  _show_blanks "${1#*/}"
  if [ -e "$_n" ] || _is_phony "$1" || _is_assumed_new "$1"; then return 1; fi
  _search_path "${1#*/}" && return 0
  case ${1#*/} in
    -l*) _search_library "${1#*/-l}" ;;
    *) return 1 ;;
  esac
}

# WORD: if a rule or GPATH names $_place, the file is that target. Otherwise it is only read from there.
_adopt_place() {
  _key "$_place"
  eval "_old=\$_rules$_k"
  case " $_general_folders " in *" ${_place%/"${1#*/}"} "*) _old=1 ;; esac
  if [ -n "$_old" ]; then
    eval "_rules$_k=\$_rules$_k\$_rules${1%%/*}"
    _place=$_k/$_place
  else
    eval "_elsewhere${1%%/*}=\$_place"
    _place=$1
  fi
}
