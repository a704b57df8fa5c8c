# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# VALUE PLACE LINE: a value that a template puts into a makefile's text, where it must not be read as syntax.
plain() {
  trim "$1"
  case $2:$it in word:*[$_blank]*) it=$_nl ;; *) it=$1 ;; esac
  case $2:$it in
    *"$_nl"* | *\\) ;;
    references:*) return ;;
    *\$* | value:*\#* | argument:*[,\(\)\{\}]* | names:*[\#:\;=]* | word:*[\#:\;=]*) ;;
    *) return ;;
  esac
  refuse "$3 puts '$1' into a template, where make would read part of it as syntax"
}

# The value of a template that became a function, and has no text left.
compiled() {
  refuse "The template '$1' became code, and its text is gone"
}

# LINE ASSIGNMENT...: the variable is a template that became a function, so giving it another text is refused.
as_template() {
  _modifiers=${_modifiers}t _template_at=$1
  shift
  "$@"
}

# Declares that a template became a function.
template() {
  as_template "$2" lazy "$1" from compiled "$1"
}

# Where the template's present definition was made.
defined_at() {
  _find "$1"
  case $_meta in *t*) eval "it=\$_template$_k" ;; *) it='' ;; esac
}

# A line that is only there for its effects. Any text it leaves would be a statement of its own.
expect_blank() {
  trim "$1"
  case $it in
    '') ;;
    *:* | \;*) refuse "$2 expands to '$1', which was not there at conversion" ;;
    *) _stop "missing separator" ;;
  esac
}

# Stops unless a value is what it was at conversion.
assume() {
  [ "$1" = "$2" ] || refuse "$3 was '$2' at conversion and is '$1' now"
}

only_name() {
  trim_end "$1"
  case $it in *[$_blank]*) _stop "invalid syntax in conditional" ;; esac
}

without_stem() {
  case $1 in *%*) refuse "The prerequisites '$1' hold a pattern that was not there at conversion" ;; esac
  it=$1
}

# A frozen script holds the values of its conversion, and refuses what would change them.
frozen_environment() {
  origin "$1"
  case $#:$it in 2:environment) [ "$_text" = "$2" ] || [ "${_meta#*f}" != "$_meta" ] ;; 2:* | 1:environment) false ;; esac && return
  refuse "This script is frozen, and $1 in the environment differs from the conversion's"
}

_check_frozen() {
  eval "set -- $_assignments"
  for _word; do
    case $_field$_frozen_assignments in *"$_field$_word$_field"*) continue ;; esac
    refuse "This script is frozen, and '$_word' was not given at conversion"
  done
  _assignments=''
  strip "$_goals"
  for _word in $_goals; do
    case " $_frozen_other_goals " in *" $_word "*) _frozen_goals=$_nl ;; esac
  done
  [ "${_frozen_goals-$it}" = "$it" ] || refuse "This script is frozen, and the goals '$it' change its values: they need --goal"
}

# NAME NAMES LINE: the name that one turn of a loop assigns, which must not be one that later turns read.
other_than() {
  case " $2 " in *" $1 "*) refuse "$3 sets '$1', which the same \$(eval) reads" ;; esac
  it=$1
}
