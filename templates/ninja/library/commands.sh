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
    # A path cannot be taken for one of the shell's own commands, and that saves a process.
    case $1 in /*) "$@" ;; *) (exec "$@") ;; esac
    printf '\n%s' "$?"
  )
  _answers="$_answers$_newline---- mk2ts answer $_question$_newline$_answer"
  [ "$_answer" = "$_expected" ]
}

# FUNCTION...: each repeats commands that change nothing. After a changed answer make might not run the later ones, so
# their complaints wait in a file of the function's name.
side_by_side() {
  _processes=''
  for _lane; do
    run_lane "$_lane" 2>"$_stage/$_lane" &
    _processes="$_processes$! "
  done
  _differing=''
  for _lane; do
    wait "${_processes%% *}" || _differing="$_differing $_lane "
    _processes=${_processes#* }
  done
  for _lane; do take_answers_of "$_lane"; done
  [ -z "$_differing" ]
}

# FUNCTION
run_lane() {
  [ -z "$_is_redirected" ] || exec <&7
  _answers=''
  "$1" && return
  umask 077
  printf %s "$_answers" >"$_stage/$1-answers"
  return 1
}

# FUNCTION: one that has complained leaves no answers, so that a conversion runs those of its commands that make would.
take_answers_of() {
  if [ -s "$_stage/$1" ] && [ -z "$_differing" ]; then cat "$_stage/$1" >&2; fi
  case $_differing in
    *" $1 "*)
      [ -s "$_stage/$1" ] || _answers=$_answers$(cat "$_stage/$1-answers")
      rm -f "$_stage/$1-answers"
      ;;
    *)
      _is_assumed=1
      [ -s "$_stage/$1" ] && [ -n "$_differing" ] || "$1"
      _is_assumed=''
      ;;
  esac
}
