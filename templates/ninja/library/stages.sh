# ---- Stages. One is a call of make, converted into a folder: a script, and a Ninja file for each of its phases.
# shellcheck shell=sh disable=SC2034,SC2154

# The status with which a conversion says that only make can serve the call.
_left_to_make=4

# What a stage's script does not define stays as it is here, where it fits no call.
load_stage() {
  _own_goals='' _is_staged='' _phases='' _remade='' _has_effects='' _own_jobs='' _keeps_going=''
  _has_several_goals='' _has_tasks=''
  fits_environment() { :; }
  say_what_is_kept() { :; }
  fits_call() { return 1; }
  enter_folder() { return 1; }
  keep_environment() { :; }
  say_messages() { :; }
  # shellcheck source=/dev/null
  if [ -r "$_stage/stage" ]; then . "$_stage/stage"; fi
}

# NAME
say_kept() {
  echo "mk2ts: $1 keeps its value of the conversion. Convert again to change it." >&2
}

# GIVEN REAL
go_to() {
  # shellcheck disable=SC3013
  [ . -ef "$1" ] || cd -P "$1" 2>/dev/null || return 1
  [ "$(pwd -P)" = "$2" ]
}

# ARGUMENT...: starts mk2ts, with the answers of the commands that have just run.
convert() {
  (umask 077 && printf %s "${_answers-}" >"$_stage/answers")
  sh "$_helpers/mk2ts" "$@"
  _status=$?
  rm -f "$_stage/answers"
  : >"$_stage/started"
  return "$_status"
}

# KIND ARGUMENT...: runs a call of make. KIND is "make" for a sub-make, and "goals" for what was typed after "ninja".
run_stage() {
  # With its depth, no stage can wait for the lock of one above it.
  _call=$(
    pwd -P
    printf '%s\n' "$_conversion" "${MK2TS_DEPTH-}" "${MAKELEVEL-}" "${MAKEFLAGS-}" "${GNUMAKEFLAGS-}" "$@"
  )
  _origin=$PWD
  find_stage
  lock "${_stage##*/}" "$$"
  trap unlock EXIT
  trap 'exit 130' HUP INT TERM
  # Whoever held the lock may have converted it again.
  [ "$_waited" -eq 0 ] || load_stage
  if fits_call && is_current; then say_messages; else convert_stage "$@"; fi
  # A task may run for ever, or have to run beside itself.
  [ -z "$_has_tasks" ] || share_lock
  run_phases
}

# Sets _stage. Calls that differ only in the environment that they read have a stage each.
find_stage() {
  _key=$(printf %s "$_call" | cksum)
  _key=$_helpers/stages/${_key%%[!0-9]*}
  for _stage in "$_key"-*; do
    load_stage
    if fits_call; then return 0; fi
  done
  _stage=$_key-$$
  while [ -e "$_stage" ]; do _stage=${_stage}x; done
  mkdir -p "$_stage" && chmod 700 "$_stage" || exit
  load_stage
}

# KIND ARGUMENT...
convert_stage() {
  cd "$_origin" || exit
  printf '%s\0' "$_call" "$@" >"$_stage/call"
  convert stage -- "$_helpers" "$_stage"
  _status=$?
  if [ "$_status" -eq 0 ]; then
    load_stage && enter_folder || exit 2
    return
  fi
  [ -f "$_stage/stage" ] || rm -rf "$_stage"
  [ "$_status" -eq "$_left_to_make" ] || exit 2
  shift
  run_make "$@"
}

run_phases() {
  [ -n "$_phases" ] || hand_to_make
  for _phase in $_phases; do run_ninja "$_phase" || exit 2; done
}

# Sets _share. Stages that run side by side divide the jobs, though none gets fewer than two.
share_jobs() {
  _total=${_own_jobs:-${MK2TS_JOBS:-$_jobs}}
  _share=$_total
  count_locks
  _beside=$((_count - ${MK2TS_DEPTH-0}))
  if [ "$_beside" -le 1 ] || [ "$_total" = 0 ] || [ "$_total" = 1 ]; then return 0; fi
  _share=$((${_total:-$(getconf _NPROCESSORS_ONLN)} / _beside))
  [ "$_share" -ge 2 ] || _share=2
}

# Only one task at a time can have the terminal. So tasks take turns there, and for several goals, unless -j is given.
takes_turns() {
  [ "$_total" != 1 ] || return 0
  [ -z "$_total" ] && { [ -t 0 ] || [ -n "$_has_several_goals" ]; }
}

# The variables that a phase's tasks read. A task that waited its turn would not start after a failure, in spite of -k.
print_manner() {
  _turn=after
  [ "${_failures:-1}" = 1 ] || _turn=beside
  echo "file_turn = $_turn"
  if takes_turns; then
    printf 'tasks = console\ntask_turn = %s\n' "$_turn"
    return
  fi
  echo 'task_turn = beside'
  if [ -n "$_has_terminal" ]; then echo 'streams = exec >/dev/tty 2>&1;'; fi
}

# PHASE [FLAG]
run_ninja() {
  [ -z "$_keeps_going" ] || _failures=0
  share_jobs
  _has_terminal=''
  if [ -t 1 ] && (: >/dev/tty) 2>/dev/null; then _has_terminal=1; fi
  print_manner >"$_stage/manner"
  _depth=${MK2TS_DEPTH-0}
  [ -z "$_lock" ] || _depth=$((_depth + 1))
  # shellcheck disable=SC2086
  MK2TS_JOBS=$_total MK2TS_DEPTH=$_depth MK2TS_STARTED=$_stage/started \
    "$_ninja" -f "$_stage/phases/$1" ${_share:+"-j$_share"} ${_failures:+"-k$_failures"} $_flags ${2-}
}
