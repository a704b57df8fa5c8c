# The deleted makefiles, as the functions that look at the disk see them.

# PATTERN: sets $_gone to those that match it, and their folders, which git removes with their last file.
_gone_matching() {
  _gone=''
  _find_fixed_folder "$1"
  set -- "$1" "$_fixed" "${1#"$_fixed"}" # PATTERN FIXED_FOLDER REST
  _absolute "${2:-.}"
  _fixed=${_path%/}/
  for _w in $_converted; do
    case $_w in /*) _path=$_w ;; *) _absolute "$_home/$_w" ;; esac
    case $_path in "$_fixed"*) _add_if_gone "$2" "${_path#"$_fixed"}" "$3" ;; esac
  done
  _add_behind_runners "$1"
}

# PATTERN: sets $_fixed to its leading folders that hold no pattern.
_find_fixed_folder() {
  _fixed=${1%%[*?[]*}
  case $1 in "$_fixed") _fixed=${_fixed%/} ;; esac
  _fixed=${_fixed%"${_fixed##*/}"}
}

# FOLDER PATH PATTERN: the last two start from the folder, and are compared step by step.
_add_if_gone() {
  case $2 in .*) case $3 in .*) ;; *) return 0 ;; esac ;; esac
  # shellcheck disable=SC2254
  case ${2%%/*} in ${3%%/*}) ;; *) return 0 ;; esac
  case $3:$2 in
    */?*:*/*) _add_if_gone "$1${2%%/*}/" "${2#*/}" "${3#*/}" ;;
    */:*/*) _add_gone "$1${2%%/*}/" ;;
    */*:*) ;;
    *) _add_gone "$1${2%%/*}" ;;
  esac
}

# NAME
_add_gone() {
  [ ! -e "$1" ] || return 0
  case "$_gone " in *" $1 "*) ;; *) _gone="$_gone $1" ;; esac
}

# PATTERN: adds the makefiles that other runners stand for.
_add_behind_runners() {
  case ${1##*/} in *akefile* | *[]*?ek]) ;; *) return 0 ;; esac
  _last_step=${1##*/}
  _expand_pattern "${1%"$_last_step"}${_self%%.*}*.${_self##*.}"
  eval "set -- $_code"
  for _runner; do
    _folder_of_runner=${_runner%"${_runner##*/}"}
    _part=${_runner##*/}
    _part=${_part#*.}
    case $_part in *.*) _part="${_part%.*}.mk ${_part%.*}" ;; *) _part='GNUmakefile makefile Makefile' ;; esac
    for _w in $_part; do
      # shellcheck disable=SC2254
      case $_w in $_last_step) ;; *) continue ;; esac
      if [ ! -e "$_folder_of_runner$_w" ] && _is_converted "$_folder_of_runner$_w"; then _add_gone "$_folder_of_runner$_w"; fi
    done
  done
}

# PATTERN: sets $_code to the words for the files that match it.
_expand_pattern() {
  set +f
  IFS=''
  set -- $1
  IFS=$_blank
  set -f
  [ -e "$1" ] || set --
  _quote_all "$@"
}

# NAME: prints it without links, or fails. The way may lead through a deleted folder. Call it in a subshell.
_print_real_place() {
  _absolute "$1"
  _make_relative "$_home"
  case "$_real_places " in *" $_path="*)
    _part=${_real_places#*" $_path="}
    _absolute "$_home/${_part%% *}"
    _print "$_path"
    return 0
    ;;
  esac
  if [ -e "$1" ]; then
    _print_real_path "$1"
    return
  fi
  case $1 in */?*) ;; *) set -- "./$1" ;; esac
  set -- "$1" "${1%/}"
  _part=$(_print_real_place "${2%/*}/") || return 1
  if [ -f "$_part" ] || _is_converted "$_part"; then return 1; fi
  _absolute "$_part/${2##*/}"
  set -- "$1" "$_path" # NAME PLACE
  if [ -e "$2" ]; then
    _print_real_path "$2"
    return
  fi
  _gone_matching "$2"
  [ -n "$_gone" ] || _is_converted "$1" || return 1
  _print "$2"
}
