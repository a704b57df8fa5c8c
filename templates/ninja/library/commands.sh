# ---- Repeats the commands of a reading. A stage's "commands" call these.
# The answers are kept in _answers for a conversion that may follow, so that no command runs twice.
# shellcheck shell=sh disable=SC2034,SC2154

_is_assumed=''

repeat_commands() {
  [ -r "$_stage/commands" ] || return 1
  # shellcheck source=/dev/null
  . "$_stage/commands"
  repeat_all
}

# KEY EXPECTED PROGRAM ARGUMENT...: runs a $(shell) command again. An answer is the output, and a line with the status.
repeats() {
  _question=$1 _expected=$2
  shift 2
  _answer=$_expected
  [ -n "$_is_assumed" ] || _answer=$(
    keep_environment
    case $_question in find-*) PATH=$_helpers/search:$PATH ;; esac
    (exec "$@")
    printf '\n%s' "$?"
  )
  _answers="$_answers$_newline---- mk2ts answer $_question$_newline$_answer"
  [ "$_answer" = "$_expected" ]
}

# FUNCTION...: each repeats commands that change nothing.
side_by_side() {
  _processes=''
  for _lane; do
    run_lane "$_lane" &
    _processes="$_processes$! "
  done
  _differs=''
  for _lane; do
    if wait "${_processes%% *}"; then take_as_repeated "$_lane"; else take_answers_of "$_lane"; fi
    _processes=${_processes#* }
  done
  [ -z "$_differs" ]
}

# FUNCTION
run_lane() {
  _answers=''
  "$1" && return
  umask 077
  printf %s "$_answers" >"$_stage/$1"
  return 1
}

# FUNCTION
take_as_repeated() {
  _is_assumed=1
  "$1"
  _is_assumed=''
}

# FUNCTION
take_answers_of() {
  _differs=1
  _answers=$_answers$(cat "$_stage/$1")
  rm -f "$_stage/$1"
}
