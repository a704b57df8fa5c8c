# A frozen script holds the values of its conversion, and refuses what would change them.

# NAME [TEXT]: what the environment had at conversion. Without a text it had no such variable.
frozen_environment() {
  _find "$1"
  case $#:$_meta in
    2:1*f*) return 0 ;;
    2:1*) [ "$_text" != "$2" ] || return 0 ;;
    2:* | 1:1*) ;;
    *) return 0 ;;
  esac
  refuse "This script is frozen, and $1 in the environment differs from the conversion's"
}

_check_frozen() {
  if [ -n "$_evaluations$_inherited_include_dirs" ] || [ "$_include_dirs" != "$_converted_include_dirs" ]; then
    refuse "This script is frozen, and --eval or -I could change its values"
  fi
  eval "set -- $_assignments"
  for _word; do
    case $_field$_frozen_assignments in *"$_field$_word$_field"*) continue ;; esac
    refuse "This script is frozen, and '$_word' was not given at conversion"
  done
  _assignments=''
  for _word in $_goals; do
    case " $_frozen_other_goals " in *" $_word "*) _frozen_goals=$_nl ;; esac
  done
  it=${_goals# }
  [ "${_frozen_goals-$it}" = "$it" ] && return 0
  refuse "This script is frozen, and the goals '$it' change its values: they need --goal"
}

# WORD
_check_frozen_goal() {
  if [ -e "${1#*/}" ] || eval "[ -n \"\$_rules${1%%/*}\$_PHONY_${1%%/*}\" ]"; then return 0; fi
  refuse "This script is frozen, and a pattern may make '${1#*/}': it needs --goal"
}
