# Assignments as an owner writes them. A VALUE is texts, which are joined with spaces, or a here-document, or
# "from FUNCTION [TEXT...]" for code that sets $it.

# NAME VALUE: make's ":=", worked out now.
assign() {
  _declare_written := "$@"
}

# NAME VALUE: make's "=", worked out on each use.
lazy() {
  _declare_written '=' "$@"
}

# NAME VALUE: make's "?=", unless it is set already.
by_default() {
  case $_owners:$1 in ?*:* | *"{{"*) ;; *) _defaulted="$_defaulted $1" ;; esac
  _declare_written '?=' "$@"
}

# NAME VALUE: make's "+=".
append() {
  _declare_written '+=' "$@"
}

# OPERATOR NAME VALUE
_declare_written() {
  if [ -n "$_verbatim$_first_format" ]; then
    _verbatim=''
    _declare "$@"
    return 0
  fi
  case $#:$2$3 in 3:*"{{"*) ;; 3:*)
    _declare "$@"
    return 0
    ;;
  esac
  if [ $# -eq 2 ]; then
    _read_block
    [ -n "$_block" ] || _stop "'$2' is given no value"
    set -- "$@" "${_block%?}"
  fi
  _render_aside "$2"
  _operator=$1 _variable=$it
  shift 2
  case $#:$1 in
    1:*) _declare_text "$1" ;;
    *:from) _declare_call "$@" ;;
    *) _declare_text "$*" ;;
  esac
}

# TEXT: gives it to $_variable.
_declare_text() {
  set -- "$_operator" "$_variable" "$1"
  if [ "$1$_owners" != := ] && _is_filled_in_later "$3"; then
    _keep_shell_values "$3"
    _declare "$1" "$2" from _render "$it"
  else
    _render_aside "$3"
    _declare "$1" "$2" "$it"
  fi
}

# TEXT: whether it holds more than variables of the shell.
_is_filled_in_later() {
  case $1 in *"{{"*" | "* | *"{{"[!\$]*) return 0 ;; esac
  return 1
}

# from FUNCTION TEXT...: gives $_variable the function's result.
_declare_call() {
  shift
  case $* in *"{{"*)
    for _argument; do
      _keep_shell_values "$_argument"
      shift
      set -- "$@" "$it"
    done
    set -- expanded "$@"
    ;;
  esac
  _declare "$_operator" "$_variable" from "$@"
}

# TEXT: like _render, between a statement's modifiers and its assignment. The text's code may assign too.
_render_aside() {
  it=$1
  case $_verbatim$_first_format:$1 in :*"{{"*) ;; *) return 0 ;; esac
  set -- "$1" "$_origin" "$_modifiers" "$_owners" "$_source" "$_template_at"
  _origin=2 _modifiers='' _owners='' _source=''
  _render "$1"
  _origin=$2 _modifiers=$3 _owners=$4 _source=$5 _template_at=$6
}
