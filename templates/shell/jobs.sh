# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# WORD ASKERS NEEDS MAKER STEM MEMBERS: expands a target's recipe, and runs it now or as a job.
_start_recipe() {
  ! _flag why || _say "making '${1#*/}' because $_why"
  set -- "$1" "$2" "$3" "$4" "$5" "$6" "$_time"
  while [ "$_running" -ge "$_jobs" ]; do _reap; done
  _time=$7
  uses vpath && unset "_elsewhere${1%%/*}"
  uses groups && { [ -z "$6" ] || eval "_leader$4_${6%%/*}=\$1"; }
  _enter_target "$1" "$3" "$5" "$2"
  uses defaultRecipe && { [ "$4" != "$_default_maker" ] || input=$target; }
  eval "_expand_recipe \"\$_recipe$4\""
  _scopes='' _silent='' _forgive=''
  _k=${1%%/*} _k=${_k%_b[0-9]*}
  ! _flag s && ! _marked SILENT "$_k" || _silent=@
  ! _flag i && ! _marked IGNORE "$_k" || _forgive=-
  _job=$((_job_count += 1))
  [ -n "$_commands" ] || _plain_commands=1
  eval "_job$_job=\$1 _job_files$_job=\${6:-\$1} _job_plain$_job=\$_plain_commands"
  [ -n "$_commands" ] || { _end_job "$_job" 0 && return; }
  _started=$((_started + 1)) _compared=''
  _prepare_launcher
  uses subMakes && _prepare_own_make "$_commands"
  : >"$_tmp/$_job"
  _active="$_active $_job " _first_job=${_first_job:-$_job}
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
    uses sharedJobs && _take_slot
    [ ! -e "$_tmp/stop" ] && eval "$_commands :"
    set -- $?
    uses sharedJobs && _give_slot
    echo "$_job $1" >&8
  } <&5 &
}

_open_job_pipe() {
  _job_pipe=$_tmp/done
  mkfifo "$_job_pipe" || _stop "cannot make a named pipe for -j"
  exec 8<>"$_job_pipe"
}

# Waits for one job to end.
_reap() {
  ! _hear_of_job || _end_job "$_count" "$_old"
}

_hear_of_job() {
  read -r _count _old <&8 || return
  _running=$((_running - 1))
  if uses manyJobs; then
    case $_old in !*) set -- "$_count" "${_old#!}" && eval "_file_of \"\$_job$1\"" ;; *) return 0 ;; esac
    _command_failed "$1" "$_n" "$2"
    _count=$1 _old=1
  fi
}

_end_job() {
  case $_active in *" $1 "*) _active=${_active%" $1 "*}${_active#*" $1 "} ;; esac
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
  _flag s || printf 'touch %s\n' "$1"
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
      _ready=${_ready# } _k=${_ready%% *} _ready=${_ready#"$_k"}
      eval "eval \"_settle \$_postponed$_k\""
    else
      _reap
    fi
  done
}

_delete_half_made() {
  eval "_rest=\$_job_files$1"
  for _w in $_rest; do
    _show_blanks "${_w#*/}"
    eval "[ -z \"\$_PHONY_${_w%%/*}\$_PRECIOUS_${_w%%/*}\" ]" && [ -f "$_n" ] && ! _newer "$_tmp/$1" "$_n" || continue
    _say "*** Deleting file '$_n'" >&2
    rm -f -- "$_n"
  done
}

_descendants() {
  if command -v ps >/dev/null; then ps -A -o pid= -o ppid=; else sed 's/ (.*) . / /' /proc/[0-9]*/stat; fi 2>/dev/null | awk -v root=$$ '
    { parent[$1] = $2 }
    END { for (pid in parent) for (at = parent[pid]; at > 1 || at == root; at = parent[at]) if (at == root) { print pid; break } }'
}

# On a signal, ends all jobs and removes what they left half made, and then dies of it.
_interrupt() {
  trap '' INT TERM HUP PIPE
  [ -z "$_tmp" ] || : >"$_tmp/stop"
  set +f
  # shellcheck disable=SC2046
  kill -s TERM $(_descendants) 2>/dev/null
  set -f
  wait
  IFS=$_blank _running=0
  for _count in $_active; do _delete_half_made "$_count"; done
  _clean_up
  trap - "$1"
  kill -s "$1" $$
  exit 2
}

_clean_up() {
  uses intermediates && _remove_intermediates
  [ -z "$_tmp" ] || rm -rf "$_tmp"
}

# Lets the running jobs end, and exits.
_leave() {
  [ "$_running" -eq 0 ] || { _say '*** Waiting for unfinished jobs....' >&2 && : >"$_tmp/stop"; }
  if uses manyJobs; then
    while [ "$_running" -gt 0 ]; do _hear_of_job; done
    [ -z "$_workers" ] || exec 9>&-
  fi
  wait
  uses sharedJobs && _take_slot
  _clean_up
  [ -z "$_entered" ] || _say "Leaving directory '$_entered'"
  exit "$1"
}
