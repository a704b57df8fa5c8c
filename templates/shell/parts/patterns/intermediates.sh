# An intermediate file is made only once it is known to be needed, and is removed at the end.

# KEY
_is_intermediate() {
  eval "[ -z \"\$_PHONY_$1\" ]" || return 1
  ! _marked NOTINTERMEDIATE "$1" || return 1
  eval "[ -n \"\$_link$1\$_INTERMEDIATE_$1\" ]" || _marked SECONDARY "$1"
}

# WORD ASKERS: what an intermediate file is made from counts for its nearest asker now.
_look_through() {
  _prepare "$1"
  _keep_plan "$1" "$2"
  eval "_state${1%%/*}=v"
  _visit "$1" "$1 $2" " $_needs "
  _k=${1%%/*}
  eval "_state$_k=i _deep_of${2%%/*}=\"\$_deep_of${2%%/*} \$_needs_of$_k \$_deep_of$_k\""
  _forget_plan "$1"
}

# WORD ASKERS NEEDS: starts on the intermediate files among a target's prerequisites, and fails if there are none.
_make_intermediates() {
  _waiting=''
  for _need in $3; do
    _need=${_need#[|+]}
    case $_need in */*) eval "[ \"\$_state${_need%%/*}\" != i ]" || _waiting="$_waiting $_need" ;; esac
  done
  [ -n "$_waiting" ] || return 1
  eval "_deep_of${1%%/*}=''"
  for _need in $_waiting; do
    eval "[ \"\$_state${_need%%/*}\" = i ]" || continue
    _note_for_removal "$_need"
    _update "$_need" "$2"
  done
  return 0
}

# WORD: an intermediate file that is about to be made. One that was there before stays.
_note_for_removal() {
  _file_of "$1"
  [ -e "$_n" ] || _marked SECONDARY "${1%%/*}" || _made_intermediates="$_made_intermediates $1"
}

# WORDS: a group's recipe is about to make them all.
_note_group_for_removal() {
  for _member in $1; do
    if _is_named_by INTERMEDIATE "$_member" && _is_intermediate "${_member%%/*}"; then _note_for_removal "$_member"; fi
  done
}

_remove_intermediates() {
  set --
  for _w in $_made_intermediates; do
    eval "[ -z \"\$_PRECIOUS_${_w%%/*}\" ]" || continue
    case "$_typed_goals " in *" ${_w#*/} "*) continue ;; esac
    _show_blanks "${_w#*/}"
    _flag n || [ -f "$_n" ] || continue
    set -- "$@" "${_w#*/}"
    _quote "$_n"
    _removed="$_removed $_q"
  done
  _made_intermediates=''
  if [ $# -eq 0 ] || _flag q || _flag t; then return 0; fi
  if ! _flag s && ! _marked SILENT; then
    it=$1
    [ $# -eq 1 ] || _in_table_order "$@"
    _show_blanks "$it"
    _print "rm $_n"
  fi
  _flag n || eval "rm -f -- $_removed"
}
