# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# WORD ASKERS NEEDS MAKER STEM MEMBERS: expands a target's recipe, and runs it now or as a job.
_start_recipe() {
  ! _flag why || _say "making '${1#*/}' because $_why"
  set -- "$1" "$2" "$3" "$4" "$5" "$6" "$_time"
  _await_slot
  _time=$7
  uses vpath && unset "_elsewhere${1%%/*}"
  uses groups && { [ -z "$6" ] || eval "_leader$4_${6%%/*}=\$1"; }
  _enter_target "$1" "$3" "$5" "$2"
  uses defaultRecipe && { [ "$4" != "$_default_maker" ] || input=$target; }
  eval "_expand_recipe \"\$_recipe$4\""
  _scopes='' _silent='' _forgive=''
  _k=${1%%/*}
  _k=${_k%_b[0-9]*}
  ! _flag s && ! _marked SILENT "$_k" || _silent=@
  ! _flag i && ! _marked IGNORE "$_k" || _forgive=-
  _job=$((_job_count += 1))
  [ -n "$_commands" ] || _plain_commands=1
  eval "_job$_job=\$1 _job_files$_job=\${6:-\$1} _job_plain$_job=\$_plain_commands"
  [ -n "$_commands" ] || { _end_job "$_job" 0 && return; }
  _started=$((_started + 1)) _compared=''
  _prepare_launcher
  uses subMakes && _prepare_own_make "$_commands"
  case $_commands in *+* | *[Mm][Aa][Kk][Ee]*) _serve_slots ;; esac
  _first_job=${_first_job:-$_job}
  [ "$_first_job" -ne "$_job" ] || : >"$_tmp/$_job"
  _note_times "$_job" "${6:-$1}"
  _active="$_active $_job "
  if [ "$_jobs" -eq 1 ]; then
    eval "$_commands :"
    _end_job "$_job" $?
  else
    _launch "$1"
  fi
}

_launch() {
  [ -n "$_job_pipe" ] || _open_job_pipe
  eval "_state${1%%/*}=p"
  _running=$((_running + 1))
  uses manyJobs && _hand_to_worker && return
  {
    # With a trap, this subshell waits for its command and still reports.
    trap '_ending=1' INT TERM HUP QUIT
    trap '_ending=1; kill -s PIPE $$' PIPE
    [ ! -e "$_tmp/stop" ] && eval "$_commands :"
    echo "$_job $?" >&8
  } <&5 &
}

_open_job_pipe() {
  _job_pipe=$_tmp/done
  mkfifo "$_job_pipe" || _stop "cannot make a named pipe for -j"
  exec 8<>"$_job_pipe"
}

# Waits for one job to end, or for news of a slot.
_reap() {
  _return_slots $((_running - (_running > 0)))
  ! _hear_of_job || _end_job "$_count" "$_old"
}

# Sets $_count and $_old to a job that has ended and its status, and fails if the news was something else.
_hear_of_job() {
  read -r _count _old <&8 || return
  [ "$_count" != answered ] || { _take_answer; return 1; }
  _running=$((_running - 1))
  if uses manyJobs; then
    case $_old in !*) set -- "$_count" "${_old#!}" && eval "_file_of \"\$_job$1\"" ;; *) return 0 ;; esac
    _command_failed "$1" "$_n" "$2"
    _count=$1 _old=1
  fi
}

_deactivate() {
  case $_active in *" $1 "*) _active=${_active%" $1 "*}${_active#*" $1 "} ;; esac
}

_end_job() {
  _deactivate "$1"
  eval "set -- \"\$_job$1\" $2 \"\$_job_plain$1\"; unset _job$1 _job_files$1 _job_plain$1"
  _show_blanks "${1#*/}"
  eval "_old=\$_PHONY_${1%%/*}"
  if [ "$2" -ne 0 ]; then
    _finish "$1" f
    uses includes && { [ -z "$_forgiving" ] || return 0; }
    uses includes && _complain_of_include
    [ "$2" -ne 3 ] || _stop '' 1
    uses subMakes && { [ "$2" -ne 4 ] || _stop '' 3; }
    _status=2
    _flag k || _stop ''
  elif [ -n "$_pretending" ] && [ -n "$3" ]; then
    [ -n "$_old" ] || ! _flag t || _touch "$_n"
    _finish "$1" n
  elif [ -z "$_old" ] && [ -e "$_n" ]; then
    _finish "$1" d
  else
    _finish "$1" n
  fi
}

_touch() {
  _flag s || _print "touch $1"
  _flag n || touch -- "$1" || _stop ''
}

# NEEDS ARGUMENT...: if a prerequisite is still being made, keeps the arguments of _settle until it is done.
_postpone() {
  _last=''
  for _w in $1; do
    _w=${_w#[|+]}
    case $_w in */*) eval "[ \"\$_state${_w%%/*}\" != p ]" || _last=${_w%%/*} ;; esac
  done
  [ -n "$_last" ] || return
  shift
  _quote_all "$@"
  eval "_state${1%%/*}=p _postponed${1%%/*}=\$_code _waiters$_last=\"\$_waiters$_last ${1%%/*}\""
}

# Goes on with jobs until none of the given targets is pending.
_await() {
  for _w in $1; do
    _w=${_w#[|+]}
    case $_w in */*) _await_one "${_w%%/*}" ;; esac
  done
}

_await_one() {
  while eval "[ \"\$_state$1\" = p ]"; do
    if [ -n "$_ready" ]; then
      _ready=${_ready# }
      _k=${_ready%% *}
      _ready=${_ready#"$_k"}
      eval "eval \"_settle \$_postponed$_k\""
    else
      _reap
    fi
  done
}
