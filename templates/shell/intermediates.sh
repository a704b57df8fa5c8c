# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

_is_intermediate() {
  eval "[ -z \"\$_PHONY_$1\" ]" && ! _marked NOTINTERMEDIATE "$1" || return
  eval "[ -n \"\$_link$1\$_INTERMEDIATE_$1\" ]" || _marked SECONDARY "$1"
}

# WORD ASKERS: an intermediate file is made only once it is known to be needed, but what it is made from counts now.
_look_through() {
  _prepare "$1"
  set -- "$1" "$2" "$_needs"
  eval "_state${1%%/*}=v"
  _visit "$@"
  eval "_state${1%%/*}=i"
  _deep="$3 $_deep"
}

# WORD ASKERS NEEDS: starts on the intermediate files among the prerequisites, and fails if there are none.
_make_intermediates() {
  set -- "$1" "$2" "$3" 1
  for _need in $3; do
    _need=${_need#[|+]}
    eval "[ \"\$_state${_need%%/*}\" = i ]" || continue
    _file_of "$_need"
    [ -e "$_n" ] || _marked SECONDARY "${_need%%/*}" || _made_intermediates="$_made_intermediates $_need"
    _update "$_need" "$1 $2" "${1#*/}"
    set -- "$1" "$2" "$3" 0
  done
  return "$4"
}

_remove_intermediates() {
  set --
  for _w in $_made_intermediates; do
    _show_blanks "${_w#*/}"
    eval "[ -z \"\$_PRECIOUS_${_w%%/*}\" ]" && { _flag n || [ -f "$_n" ]; } && set -- "$@" "$_n"
  done
  _made_intermediates=''
  if [ $# -eq 0 ] || _flag q || _flag t; then return; fi
  _flag s || _marked SILENT || _print "rm $*"
  _flag n || rm -f -- "$@"
}
