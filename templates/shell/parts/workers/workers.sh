# Forking a script that holds a large graph is slow, so a long parallel build hands plain jobs to small shells.

# Gives the job to a worker, and fails if it needs more than a worker can do.
_hand_to_worker() {
  if [ "$_started" -le 16 ] || [ -n "$_pretending$_forgive$_odd_exports" ] || [ -z "$_launcher" ]; then return 1; fi
  [ -z "$_holding$_timed_since$_tracing" ] || return 1
  case $_exports in *'; unset '* | *"'PATH="*) return 1 ;; esac
  _job_text='' _composing=1
  eval "$_commands :" || _job_text=''
  _composing=''
  [ -n "$_job_text" ] || return 1
  [ "${_workers:-0}" -ge "$_running" ] || _start_worker
  _handed=$((_handed + 1))
  {
    printf '%s\n' "[ ! -e \"\$1/stop\" ] || { echo $_job 1 >&8; return; }"
    printf '%s\n' "$_job_text echo $_job 0 >&8 || echo $_job \"!\$?\$_closed\" >&8"
  } >"$_tmp/task$_handed"
  echo >&9
}

# PREFIX TEXT: adds a command to $_job_text, or fails.
_add_to_job() {
  case $1 in *[-+]*) return 1 ;; esac
  case $2 in *make* | *MAKE*) return 1 ;; esac
  _needs_own_make "$2" || return 1
  case $1$_silent in *@*) ;; *)
    _quote "$2"
    _job_text="$_job_text show $_q 2>/dev/null &&"
    ;;
  esac
  _compose "$2"
  case $_name in
    */*) [ -x "$_name" ] || return 1 ;;
    *)
      command -v -- "$_name" >/dev/null || return 1
      # A shell would run its own echo or kill.
      _code="$_env $_code"
      ;;
  esac
  _job_text="$_job_text [ -z \"\$_ending\" ] &&$_restore_words$_export_words $_code 7<&- 8<&- 9<&- &&"
}

# A worker reports a failure as "!STATUS", with PIPE after it for a closed pipe, and leaves the rest to the script.
_report_for_worker() {
  eval "_file_of \"\$_job$_ended_job\""
  _command_failed "$_ended_job" "$_n" "${_job_status#!}"
  _job_status=1
}

# For each line in the pipe, a worker claims the next task that no other has. It ends when there is none.
_start_worker() {
  if [ -z "$_workers" ]; then
    _make_pipe "$_tmp/work"
    exec 9<>"$_tmp/work"
  fi
  _workers=$((_workers + 1))
  # Its arguments are the temporary folder, and the number of the last task that it has looked at.
  _code='set -C
    _folder=$1 _ending="" _closed=""
    trap _ending=1 INT TERM HUP QUIT
    on_closed_pipe() {
      _ending=1 _closed=PIPE
      true >|"$_folder/stop"
    }
    trap on_closed_pipe PIPE
    show() {
      [ -n "$_ending" ] || printf "%s\n" "$1" && return 0
      [ -n "$_ending" ] || printf "%s\n" "$1" >>/dev/stdout || true >"$_folder/unwritten"
      return 0
    }
    while read -r _line <&9; do
      while :; do
        set -- "$1" $(($2 + 1))
        true 2>/dev/null >"$1/claim$2" && break
        [ -e "$1/claim$2" ] || exit
      done
      [ -e "$1/task$2" ] || exit
      . "$1/task$2"
    done'
  _quote "$_own_make"
  eval "PATH=$_q:\$PATH exec $_launcher /bin/sh -c \"\$_code\" \"\$_self\" \"\$_tmp\" 0 9<\"\$_tmp/work\" <&5 5<&- 8>&8 &"
}

# A signal can come between the writing of a task and of its line. That task takes a line too, so there is a spare one.
_dismiss_workers() {
  echo >&9
  while [ "$_workers" -gt 0 ]; do
    _workers=$((_workers - 1))
    echo >&9
  done
}
