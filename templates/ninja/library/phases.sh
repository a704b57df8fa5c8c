# ---- Runs Ninja on the phases of a stage.
# shellcheck shell=sh disable=SC2034,SC2154

# The call's own streams are redirected, and wait as the descriptors 7, 8 and 9.
_is_redirected=''
# The numbers of the calls that the running phase may leave out.
_resting=''

run_phases() {
  [ -n "$_phases" ] || hand_to_make
  for _phase in $_phases; do run_phase "$_phase"; done
}

# PHASE: whether it could be without work.
may_rest() {
  case " $_restless_phases " in *" $1 "*) return 1 ;; esac
}

# PHASE
run_phase() {
  if ! may_rest "$1"; then
    _is_restless=1
    run_ninja "$1" || exit 2
    return
  fi
  counts "$1" && return
  drop_record "$1"
  _before='' _members=''
  if [ -s "$_stage/records/$1-never" ]; then find_resting_calls "$1"; else look_before "$1"; fi
  export MK2TS_REPORT="$_stage/report.$$"
  _resting=$_members
  run_ninja "$1"
  _phase_status=$?
  _resting=''
  read_report "$MK2TS_REPORT" || _before=''
  unset MK2TS_REPORT
  [ "$_phase_status" -eq 0 ] || exit 2
  note_restless_call "$1"
  [ -n "$_before" ] && keep_record "$1" || _is_restless=1
}

# PHASE: sets _members. With one job, a call must see what those before it have done.
find_resting_calls() {
  if has_one_job || ! holds "$1-calls"; then _members=''; fi
}

has_one_job() {
  [ "${_own_jobs:-${MK2TS_JOBS:-$_jobs}}" = 1 ]
}

# PHASE: while it calls a stage that can have no record, it can have none either, and is spared the look.
# Its other calls then get a joint record.
note_restless_call() {
  if [ -z "$_calls_restless_stage" ]; then
    drop_record "$1-never"
    return
  fi
  _can_rest=''
  [ -s "$_stage/records/$1-never" ] || echo never 2>/dev/null >"$_stage/records/$1-never"
  has_one_job || keep_record_of_calls "$1"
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
  # shellcheck disable=SC3013
  if [ -n "$_is_redirected" ] && [ ! /dev/fd/8 -ef /dev/null ]; then return 0; fi
  [ -z "$_total" ] && { [ -t 0 ] || [ -n "$_has_several_goals" ]; }
}

# The variables that a phase's edges read. A task that waited its turn would not start after a failure, in spite of -k.
print_manner() {
  _turn=after
  [ "${_failures:-1}" = 1 ] || _turn=beside
  _streams='' _live_streams=''
  [ -z "$_has_terminal" ] || _live_streams='>/dev/tty 2>&1'
  [ -z "$_is_redirected" ] || _streams='<&7 >&8 2>&9 7<&- 8>&- 9>&-' _live_streams=$_streams
  printf '%s = %s\n' file_turn "$_turn" streams "$_streams" live_streams "$_live_streams"
  for _resting_call in $_resting; do echo "rests_$_resting_call = +rests"; done
  if takes_turns; then
    printf '%s = %s\n' tasks console task_turn "$_turn" task_streams "$_streams"
  else
    printf '%s = %s\n' task_turn beside task_streams "$_live_streams"
  fi
}

# PHASE
run_ninja() {
  if [ -z "$_is_redirected" ]; then
    call_ninja "$1"
    return
  fi
  call_ninja "$1" >/dev/null && return
  echo "make: *** A recipe has failed in '$PWD'." >&2
  return 1
}

# PHASE [FLAG]
call_ninja() {
  [ -z "$_keeps_going" ] || _failures=0
  share_jobs
  _has_terminal=''
  if [ -t 1 ] && (: >/dev/tty) 2>/dev/null; then _has_terminal=1; fi
  print_manner >"$_stage/manner"
  _depth=${MK2TS_DEPTH-0}
  [ -z "$_lock" ] || _depth=$((_depth + 1))
  _ninja_flags="${_share:+-j$_share} ${_failures:+-k$_failures} $_flags"
  # shellcheck disable=SC2086
  MK2TS_JOBS=$_total MK2TS_DEPTH=$_depth MK2TS_STARTED=$_stage/started MK2TS_NINJA_FLAGS=$_ninja_flags \
    "$_ninja" -f "$_stage/phases/$1" $_ninja_flags ${2-}
}
