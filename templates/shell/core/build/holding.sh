# -O keeps a job's output in files, and prints it in one piece. $_sync is the type that was asked for, and $_holding is
# that too while jobs are held. $_held_output and $_held_errors name the files of the job at hand.

# JOB: 0 is the reading of the tasks.
_start_holding() {
  [ -n "$_output_lock" ] || _prepare_holding
  _held_output=$_tmp/output$1
  _held_errors=$_tmp/${_errors_name}$1
}

_prepare_holding() {
  _scratch
  _errors_name=errors
  [ ! /dev/fd/1 -ef /dev/fd/2 ] || _errors_name=output
  # Scripts that share a job server and print to the same place share a lock.
  { _output_lock=$(ls -diL /dev/fd/6 2>/dev/null); } 6>&1
  trim_start "$_output_lock"
  _output_lock=lock${it%% *}
  if [ -p "$MK2TS_JOBS" ] && [ -w "${MK2TS_JOBS%/*}" ]; then
    _output_lock=${MK2TS_JOBS%/*}/$_output_lock
  else
    _output_lock=$_tmp/$_output_lock
  fi
}

_stop_holding() {
  [ -n "$_held_output" ] || return 0
  _release_output
  _held_output='' _held_errors=''
}

# PREFIX TEXT: _command, for a held job. A sub-make holds its own jobs, unless the type is recurse.
_held_command() {
  _kept_type=$_holding _holding=''
  case $_kept_type:$1 in
    line:*+* | target:*+*)
      _stop_holding
      _command "$1" "$2"
      _command_status=$?
      _start_holding "$_job"
      ;;
    *)
      _command "$1" "$2" >>"$_held_output" 2>>"$_held_errors"
      _command_status=$?
      ;;
  esac
  _holding=$_kept_type
  [ "$_holding" != line ] || _release_output
  return "$_command_status"
}

# Prints what is held, and lets no signal cut it short.
_release_output() {
  [ -s "$_held_output" ] || [ -s "$_held_errors" ] || return 0
  (
    trap '' INT TERM HUP QUIT
    trap _end_on_closed_pipe PIPE
    _lock_output
    _print_held
    rm -f "$_output_lock"
    : >"$_held_output"
    : >"$_held_errors"
  )
  return 0
}

_lock_output() {
  set -C
  until { echo $$ >"$_output_lock"; } 2>/dev/null || [ ! -d "${_output_lock%/*}" ]; do
    if read -r _holder <"$_output_lock" && ! kill -0 "$_holder"; then rm -f "$_output_lock"; fi
    sleep 0.02 || sleep 1
  done 2>/dev/null
  set +C
}

_print_held() {
  _names_folder=''
  if _flag w && [ "$_sync" != recurse ]; then _names_folder=1; fi
  [ -z "$_names_folder" ] || _say "Entering directory '$PWD'"
  _copy_held "$_held_output"
  [ "$_held_errors" = "$_held_output" ] || _copy_held "$_held_errors" >&2
  [ -z "$_names_folder" ] || _say "Leaving directory '$PWD'"
}

# FILE
_copy_held() {
  [ -s "$1" ] || return 0
  # A Node program can leave a pipe that refuses text while it is full. Opened anew, it waits. Opening it for reading
  # first keeps that from waiting for a reader who has left.
  if [ -p /dev/fd/1 ] && (exec 6<>/dev/fd/1) 2>/dev/null; then
    (
      exec 6<>/dev/fd/1
      exec >>/dev/fd/1
      exec 6<&-
      exec cat "$1"
    )
  else
    cat "$1"
  fi
  set -- $?
  [ "$1" -le 128 ] || _end_on_closed_pipe
  [ "$1" -eq 0 ] || _note_unwritten
}

# For a script that dies before its jobs have ended. One that has the lock may wait for a reader, and so would this.
_release_all_output() {
  [ ! -e "$_output_lock" ] || return 0
  _stop_holding
  for _unfinished in $_active; do
    _start_holding "$_unfinished"
    _stop_holding
  done
}
