# How the script ends, by itself or on a signal.

_catch_signals() {
  for _w in INT TERM HUP QUIT PIPE; do
    # shellcheck disable=SC2064
    trap "_interrupt $_w" "$_w"
  done
  trap '_leave $?' EXIT
}

# JOB WORDS: keeps the times that a job's files have before it starts.
_note_times() {
  # A job that only pretends changes no file, so it has none to delete.
  case $_pretending:$_commands in :* | *+*) ;; *)
    eval "_job_files$1=''"
    return 0
    ;;
  esac
  _count=0
  for _w in $2; do
    _count=$((_count + 1))
    ! _is_deletable "$_w" || touch -r "$_n" "$_tmp/$1.$_count"
  done
}

# WORD: whether it is a file that may be deleted if it is half made. Sets $_n to its name.
_is_deletable() {
  _show_blanks "${1#*/}"
  [ -f "$_n" ] && ! _is_phony "$1" && ! _is_named_by PRECIOUS "$1"
}

# JOB: deletes those of its files whose time has changed.
_delete_half_made() {
  eval "_rest=\$_job_files$1"
  _file_number=0
  for _w in $_rest; do
    _file_number=$((_file_number + 1))
    _before=$_tmp/$1.$_file_number
    _is_deletable "$_w" || continue
    [ ! -e "$_before" ] || _newer "$_n" "$_before" || _newer "$_before" "$_n" || continue
    # A job and the script may both get here, and without -f only one says so. Without a terminal, rm asks nothing.
    # shellcheck disable=SC2217
    if rm -- "$_n" </dev/null 2>/dev/null; then _say "*** Deleting file '$_n'" >&2; fi
  done
}

_delete_all_half_made() {
  for _unfinished in $_active; do _delete_half_made "$_unfinished"; done
}

# Prints a line for each process, with its number and its parent's. On Linux the 31st word is its ignored signals.
_processes() {
  set +f
  if [ -r "/proc/$$/stat" ]; then
    cat /proc/[0-9]*/stat | sed 's/ (.*) . / /'
  else
    ps -A -o pid= -o ppid=
  fi 2>/dev/null
}

# CONDITION: sends SIGTERM to the script's descendants for which it holds. It is awk code that reads depth and ignored.
_terminate() {
  # shellcheck disable=SC2046
  kill -s TERM $(_processes | awk -v root=$$ '
    { parent[$1] = $2; mask[$1] = NF > 30 ? $31 : 6 }
    END {
      for (pid in parent) {
        depth = 1
        for (at = parent[pid]; at in parent && at != root && depth < 999; at = parent[at]) depth++
        ignored = mask[pid]
        if (at == root && ('"$1"')) print pid
      }
    }') 2>/dev/null
}

# SIGNAL: lets the jobs end, and dies of it. A terminal signals them all, so like make it passes on only SIGTERM.
_interrupt() {
  trap '' INT TERM HUP QUIT PIPE
  IFS=$_blank
  _signal=$1
  if [ -n "$_tmp" ]; then
    : >"$_tmp/stop"
    [ "$1" = PIPE ] || : >"$_tmp/interrupted"
  fi
  # Under -j each command has a subshell above it. Without a launcher, SIGTERM stands in for what they ignore.
  case $1:${_job_pipe:+parallel}:$_launcher in
    TERM::*) _terminate 'depth == 1' ;;
    TERM:*) _terminate 'depth <= 2' ;;
    INT:parallel:) _terminate 'int(ignored / 2) % 2' ;;
    QUIT:parallel:) _terminate 'int(ignored / 4) % 2' ;;
  esac
  [ "$1" = PIPE ] || _delete_all_half_made
  # A job that does not end must not keep the script from a second signal.
  _signalled_at=$(date +%s)
  trap _interrupt_again INT TERM HUP QUIT
  _stop_asking
  [ -z "$_workers" ] || _dismiss_workers
  _await_jobs
  [ "$1" != PIPE ] || _forget_finished_jobs
  _die
}

# npm passes on the Ctrl-C that the terminal has sent already, so a signal within a second is no second one.
_interrupt_again() {
  _was_woken=1
  [ "$(date +%s)" -le $((_signalled_at + 1)) ] || _die
}

_await_jobs() {
  _was_woken=1
  while [ -n "$_was_woken" ]; do
    _was_woken=''
    wait
  done
}

# After a closed pipe, the targets of the jobs that came to their end are whole.
_forget_finished_jobs() {
  [ -n "$_job_pipe" ] || return 0
  echo end >&8
  while read -r _ended_job _job_status <&8 && [ "$_ended_job" != end ]; do
    [ "$_job_status" != 0 ] || _deactivate "$_ended_job"
  done
}

_die() {
  trap '' INT TERM HUP QUIT PIPE
  [ -z "$_output_lock" ] || _release_all_output
  _delete_all_half_made
  _clean_up
  trap - "$_signal"
  # make leaves no core file either.
  [ "$_signal" != QUIT ] || exit 1
  kill -s "$_signal" $$
  # ksh93 can outlive a SIGPIPE that it has ignored before.
  [ "$_signal" != PIPE ] || exit 141
  exit 2
}

_clean_up() {
  trap - EXIT
  [ -z "$_made_intermediates" ] || _remove_intermediates
  [ -z "$_asking" ] || _take_answer
  _return_slots 0
  [ -z "$_tmp" ] || rm -rf "$_tmp"
}

# STATUS: lets the running jobs end, and exits.
_leave() {
  _stop_holding
  if [ "$_running" -gt 0 ]; then
    : >"$_tmp/stop"
    _say '*** Waiting for unfinished jobs....' >&2
  fi
  while [ "$_running" -gt 0 ]; do _hear_of_job; done
  _stop_asking
  [ -z "$_workers" ] || _dismiss_workers
  wait
  [ -z "$_hints_due" ] || _print_hints
  [ -z "$_timed_since" ] || _print_times
  if [ -n "$_tmp" ] && [ -e "$_tmp/unwritten" ]; then _unwritten=1; fi
  _clean_up
  [ -z "$_entered" ] || _say "Leaving directory '$_entered'"
  [ -n "$_unwritten" ] || exit "$1"
  _say 'write error: stdout' >&2
  exit $(($1 == 3 ? 3 : 1))
}
