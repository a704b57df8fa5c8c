# Making the goals, and saying so where there was nothing to do.

_make_goals() {
  _typed_goals=$_goals
  [ -n "$_goals" ] || _take_default_goal
  _emit_words "$_goals"
  _emitted
  _needs=$it
  [ -n "$_searching" ] || [ -z "$_library" ] || _notice_search_paths
  [ -z "$_searching" ] || _locate_needs
  _goal_words=" $_needs "
  for _goal in $_goal_words; do _make_goal "$_goal" "$_started"; done
  _await "$_goal_words"
}

_take_default_goal() {
  _find .DEFAULT_GOAL
  _value .DEFAULT_GOAL
  _names "$it"
  set -- $it
  [ $# -gt 0 ] || _stop "No targets"
  [ $# -eq 1 ] || _stop ".DEFAULT_GOAL contains more than one target"
  _goals=$1
}

# WORD STARTED: the second is the number of recipes that ran before.
_make_goal() {
  [ -z "$_frozen_patterns" ] || _check_frozen_goal "$1"
  if [ -n "$_skips_intermediates" ] && _is_intermediate "${1%%/*}"; then _note_for_removal "$1"; fi
  eval "_old=\$_state${1%%/*}"
  case $_old:$_some_forgiven in
    :* | i:*) _update "$1" '' ;;
    f:1) _recall_failure "$1" '' ;;
  esac
  [ "$_started" -ne "$2" ] || _report_idle_goal "$1"
}

# WORD
_report_idle_goal() {
  eval "_old=\$_state${1%%/*}"
  case $_old in [fp]) return 0 ;; esac
  if _flag s || _flag q || _marked SILENT; then return 0; fi
  _file_of "$1"
  if _has_recipe "${1%%/*}" && ! _is_phony "$1"; then
    _say "'$_n' is up to date."
  else
    _say "Nothing to be done for '$_n'."
  fi
}
