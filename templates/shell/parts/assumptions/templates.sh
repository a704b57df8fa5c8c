# Tests of what was assumed when $(eval) became code. LINE is a place in a makefile that stays, if any.

# VALUE PLACE [LINE]: a value that a template puts into a makefile's text, where it must not be read as syntax.
plain() {
  trim "$1"
  case $2:$it in word:*[$_blank]*) it=$_nl ;; *) it=$1 ;; esac
  case $2:$it in
    *"$_nl"* | *\\) ;;
    references:*) return 0 ;;
    *\$* | value:*\#* | argument:*[,\(\)\{\}]* | names:*[\#:\;=]* | word:*[\#:\;=]*) ;;
    *) return 0 ;;
  esac
  refuse "${3:-A statement} puts '$1' into a template, where make would read part of it as syntax"
}

# PLACE VALUE: the same, for a placeholder.
plain_in() {
  plain "$2" "$1"
}

# NAME: the value of a template that became a function, and has no text left.
compiled() {
  refuse "The template '$1' became code, and its text is gone"
}

# TAG ASSIGNMENT...: the variable is a template that became a function, so giving it another text is refused.
as_template() {
  _modifiers=${_modifiers}t _template_at=$1
  shift
  "$@"
}

# NAME [TAG]: declares that a template became a function. The tag tells several definitions apart.
template() {
  verbatim as_template "${2:-1}" lazy "$1" from compiled "$1"
}

# For _store, where the assignment or the variable is a template.
_guard_template() {
  case $_how:$_old:$_wins in
    *t*:*t*:* | *t*:*:1) [ -z "$_wins" ] || eval "_template_of$_k=\$_template_at" ;;
    *t*:*: | *:*t*:1) refuse "'$_variable' is a template, and cannot be given another text" ;;
  esac
}

# NAME: the tag of the template's present definition.
defined_at() {
  _find "$1"
  it=''
  case $_meta in *t*) eval "it=\$_template_of$_k" ;; esac
}

# VALUE [LINE]: a line that is only there for its effects. Any text it leaves would be a statement of its own.
expect_blank() {
  trim "$1"
  case $it in
    '') ;;
    *:* | \;*) refuse "${2:-A line} expands to '$1', which was not there at conversion" ;;
    *) _stop "missing separator" ;;
  esac
}

# VALUE EXPECTED WHAT: stops unless a value is what it was at conversion.
assume() {
  [ "$1" = "$2" ] || refuse "$3 was '$2' at conversion and is '$1' now"
}

# TEXT: the one name that an ifdef asks about.
only_name() {
  trim_end "$1"
  case $it in *[$_blank]*) _stop "invalid syntax in conditional" ;; esac
}

# PREREQUISITES
without_stem() {
  case $1 in *%*) refuse "The prerequisites '$1' hold a pattern that was not there at conversion" ;; esac
  it=$1
}

# NAME NAMES [LINE]: the name that one turn of a loop assigns, which must not be one that later turns read.
other_than() {
  case " $2 " in *" $1 "*) refuse "${3:-A loop} sets '$1', which the same \$(eval) reads" ;; esac
  it=$1
}
