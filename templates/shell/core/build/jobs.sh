# A job is one target's recipe. Under -j it runs in a subshell, which reports its end on descriptor 8.

# WORD: expands a target's recipe, and runs it now or as a job.
_start_recipe() {
  ! _flag why || _say "making '${1#*/}' because $_why"
  set -- "$1" "$_time" # WORD TIME
  _await_slot
  _time=$2
  _recall_plan "$1"
  [ -z "$_searching" ] || unset "_elsewhere${1%%/*}"
  if [ -n "$_members" ]; then
    # Under -t each member is touched for itself.
    _flag t || eval "_leader${_maker}_${_members%%/*}=\$1"
    [ -z "$_special_INTERMEDIATE" ] || _note_group_for_removal "$_members"
  fi
  _job_count=$((_job_count + 1))
  _job=$_job_count
  eval "_job$_job=\$1 _job_files$_job=\${_members:-\$1}"
  [ -z "$_holding" ] || _start_holding "$_job"
  _enter_target "$1" "$_needs" "$_stem" "$_askers"
  eval "_maker=\$_maker_of${1%%/*}"
  [ "$_maker" != "$_default_maker" ] || input=$target
  eval "_expand_recipe \"\$_recipe$_maker\""
  _scopes=''
  _choose_prefixes "${1%%/*}"
  [ -z "$_tracing" ] || _trace
  if [ -z "$_commands" ]; then
    if [ -z "$_blank_sub_make" ] || _flag t; then _plain_commands=1; fi
  fi
  eval "_job_plain$_job=\$_plain_commands"
  if [ -n "$_commands" ]; then
    _run_job "$1"
  else
    _stop_holding
    _end_job "$_job" 0
  fi
}

# For --trace, once its recipe is expanded.
_trace() {
  eval "[ \"\$_recipe$_maker\" != : ]" || return 0
  case $_commands in *"_command '"*+*) ;; *) ! _flag t || return 0 ;; esac
  if [ -n "$newer" ]; then
    _signed "update target '$target' due to: $newer"
  else
    _signed "target '$target' does not exist"
  fi
  info "$_signed_text"
}

# KEY: sets $_silent and $_forgive to the prefixes that flags and special targets give all of a target's commands.
_choose_prefixes() {
  _k=${1%_b[0-9]*}
  _silent='' _forgive=''
  if _flag s || _marked SILENT "$_k"; then _silent=@; fi
  if _flag i || _marked IGNORE "$_k"; then _forgive=-; fi
}

# WORD: runs $_commands as the job $_job.
_run_job() {
  _started=$((_started + 1)) _compared=''
  _prepare_launcher
  _prepare_own_make
  case $_commands in *+* | *[Mm][Aa][Kk][Ee]*) _serve_slots ;; esac
  if [ -z "$_first_job" ]; then
    _first_job=$_job
    : >"$_tmp/$_job"
  fi
  eval "_askers=\$_askers_of${1%%/*}"
  [ "$_askers" = "$_timed_askers" ] || [ -n "$_pretending" ] || _keep_times "$_askers"
  eval "_note_times $_job \"\$_job_files$_job\""
  _active="$_active $_job "
  [ -z "$_timed_since" ] || _time_commands "$1"
  if [ -n "$_holding" ]; then
    _launch_held "$1"
  elif [ "$_jobs" -eq 1 ]; then
    eval "$_commands :"
    _end_job "$_job" $?
  else
    _launch "$1"
  fi
}

# WORD
_launch() {
  [ -n "$_job_pipe" ] || _open_job_pipe
  eval "_state${1%%/*}=p"
  _running=$((_running + 1))
  if _has_part workers && _hand_to_worker; then return 0; fi
  {
    # With a trap, this subshell waits for its command and still reports.
    trap '_ending=1' INT TERM HUP QUIT
    trap '_ending=PIPE; true >"$_tmp/stop"' PIPE
    [ ! -e "$_tmp/stop" ] && eval "$_commands :"
    _own_status=$?
    # A signal would tell the script sooner, but bash, yash and ksh93 can each lose one.
    [ "$_ending" != PIPE ] || _own_status=PIPE
    _stop_holding
    echo "$_job $_own_status" >&8
  } <&5 &
}

# WORD: under .NOTPARALLEL too it gets a subshell, or a signal could find the script's own output redirected.
_launch_held() {
  set -- "$1" "$_jobs" # WORD JOBS
  _jobs=$_all_slots
  _launch "$1"
  _jobs=$2 _held_output='' _held_errors=''
  while [ "$_jobs" -eq 1 ] && [ "$_running" -gt 0 ]; do _reap; done
}

_open_job_pipe() {
  _job_pipe=$_tmp/done
  _make_pipe "$_job_pipe"
  exec 8<>"$_job_pipe"
}

# Waits for one job to end, or for news of a slot.
_reap() {
  _return_slots $((_running - (_running > 0)))
  ! _hear_of_job || _end_job "$_ended_job" "$_job_status"
}

# Sets $_ended_job and $_job_status, and fails if the news was something else.
_hear_of_job() {
  read -r _ended_job _job_status <&8 || return 1
  if [ "$_ended_job" = answered ]; then
    _take_answer
    return 1
  fi
  _running=$((_running - 1))
  case $_job_status in
    *PIPE) _interrupt PIPE ;;
    !*) _report_for_worker ;;
  esac
  return 0
}

# JOB
_deactivate() {
  case $_active in *" $1 "*) _active=${_active%" $1 "*}${_active#*" $1 "} ;; esac
}

# JOB STATUS
_end_job() {
  _deactivate "$1"
  eval "_ended=\$_job$1 _was_plain=\$_job_plain$1"
  unset "_job$1" "_job_files$1" "_job_plain$1" "_time_of${_ended%%/*}"
  case $_searching:$2:$_library in 1:0:?*) _is_phony "$_ended" || _check_made_library "${_ended#*/}" ;; esac
  _show_blanks "${_ended#*/}"
  if [ "$2" -ne 0 ]; then
    _finish "$_ended" f
    [ -n "$_forgiving" ] || _give_up "$2"
  elif _is_phony "$_ended"; then
    _finish "$_ended" n
  elif [ -n "$_pretending" ] && [ -n "$_was_plain" ]; then
    ! _flag t || _touch "$_n"
    _finish "$_ended" n
  elif [ -e "$_n" ]; then
    _finish "$_ended" d
  else
    _finish "$_ended" n
  fi
}

# STATUS: of the job that failed, as _command gives it.
_give_up() {
  [ -z "$_remaking" ] || _complain_of_include
  [ "$1" -ne 3 ] || _stop '' 1
  [ "$1" -ne 4 ] || _stop '' 3
  _status=2
  _flag k || _stop ''
}

# FILE
_touch() {
  _started=$((_started + 1))
  _flag s || _print "touch $1"
  _flag n || touch -- "$1" || _stop ''
}

# WORD NEEDS: if a prerequisite is still being made, lets the target wait for it. Fails if there is none.
_postpone() {
  _last=''
  for _w in $2; do
    _w=${_w#[|+]}
    case $_w in */*) eval "[ \"\$_state${_w%%/*}\" != p ]" || _last=${_w%%/*} ;; esac
  done
  [ -n "$_last" ] || return 1
  eval "_state${1%%/*}=p _waiters$_last=\"\$_waiters$_last \$1\""
}

# WORDS: goes on with jobs until none of these targets is pending.
_await() {
  for _w in $1; do
    _w=${_w#[|+]}
    case $_w in */*) _await_one "${_w%%/*}" ;; esac
  done
}

# KEY
_await_one() {
  while eval "[ \"\$_state$1\" = p ]"; do
    if [ -n "$_ready" ]; then
      _ready=${_ready# }
      _next=${_ready%% *}
      _ready=${_ready#"$_next"}
      _settle "$_next"
    else
      _reap
    fi
  done
}
