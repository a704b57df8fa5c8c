# Commands whose output is a value.

# COMMAND: its output on one line.
shell() {
  [ $# -le 1 ] || _stop "a command must be one word: shell $*"
  _capture "$1"
  while :; do
    case $it in *"$_nl") it=${it%?} ;; *) break ;; esac
  done
  _join_lines "$it"
}

# COMMAND: the same for "!=", where all but one of its closing newlines stay, as spaces.
shell_lines() {
  _capture "$1"
  _join_lines "${it%"$_nl"}"
}

# COMMAND: its whole output. Sets .SHELLSTATUS.
_capture() {
  _current_shell
  case $1 in [\ $_tab]* | *"$_nl"*)
    _as_one_command "${1#"${1%%[! $_tab]*}"}"
    set -- "$it"
    ;;
  esac
  _prepare_own_make
  _captured_output=$(
    [ -z "$_declaring" ] || exec <&5
    (_become "$1" : '')
    echo ".$?"
  )
  _shell_status=${_captured_output##*.}
  _set_global .SHELLSTATUS "$_shell_status" 5
  it=${_captured_output%.*}
  if [ "$_shell_status" -eq 127 ]; then
    printf '%s' "$it" >&2
    it=''
  fi
  case $it in *"$_cr"*) _subst_short "$_cr$_nl" "$_nl" "$it" ;; esac
}

# COMMAND: a newline does not end it. One that no backslash escapes is dropped for a shell, and is else part of a word.
_as_one_command() {
  it=$1
  case $_special_ONESHELL:$1 in :*"$_nl"*) ;; *) return 0 ;; esac
  _subst_short "\\$_nl" "$_record" "$1"
  _subst_short "$_nl" "$_field" "$it"
  _subst_short "$_record" "\\$_nl" "$it"
  if _is_simple "$it"; then
    eval "_quote_all $it"
    _subst_short "$_field" "$_nl" "${_code# }"
  else
    _subst_short "$_field" '' "$it"
  fi
}

# TEXT: puts a space for each newline. Splitting is quicker, but would lose empty lines.
_join_lines() {
  case $_nl$1$_nl in *"$_nl$_nl"*)
    _subst_short "$_nl" ' ' "$1"
    return 0
    ;;
  esac
  IFS=$_nl
  set -- $1
  IFS=$_blank
  it=$*
}
