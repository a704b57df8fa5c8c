# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# Forking a script that holds a large graph is slow, so a long parallel build hands plain jobs to small shells.

# Gives the job to a worker, and fails if it needs more than a worker can do.
_hand_to_worker() {
  [ "$_started" -gt 16 ] && [ -z "$_pretending$_forgive$_odd_exports" ] && [ -n "$_launcher" ] || return
  case $_exports in *'; unset '* | *"'PATH="*) return 1 ;; esac
  _job_text='' _composing=1
  eval "$_commands :"
  set -- $?
  _composing=''
  [ "$1" -eq 0 ] || return
  [ "${_workers:-0}" -ge "$_running" ] || _start_worker
  _handed=$((_handed + 1))
  printf '%s\n' "[ ! -e \"\$1/stop\" ] || { echo $_job 1 >&8; return; }" "$_job_text echo $_job 0 >&8 || echo $_job \"!\$?\" >&8" \
    >"$_tmp/task$_handed"
  echo >&9
}

# PREFIX TEXT
_add_to_job() {
  case $1 in *[-+]*) return 1 ;; esac
  uses subMakes && _with_own_make "$2" && return 1
  case $1$_silent in *@*) ;; *) _quote "$2" && _job_text="$_job_text show $_q 2>/dev/null &&" ;; esac
  _compose "$2"
  case $_name in */*) [ -x "$_name" ] ;; *) command -v -- "$_name" >/dev/null ;; esac || return
  # A shell would run its own echo or kill.
  case $_name in */*) ;; *) _code="$_env $_code" ;; esac
  _job_text="$_job_text [ -z \"\$_ending\" ] &&$_restore_words$_export_words $_code 7<&- 8<&- 9<&- &&"
}

# For each line in the pipe, a worker claims the next task that no other has. It ends when there is none.
_start_worker() {
  [ -n "$_workers" ] || { mkfifo "$_tmp/work" && exec 9<>"$_tmp/work"; } || _stop "cannot make a named pipe for -j"
  _workers=$((_workers + 1))
  _code='set -C; trap _ending=1 INT TERM HUP QUIT; trap "_ending=1; kill -s PIPE $PPID" PIPE
    show() { [ -n "$_ending" ] || printf "%s\n" "$1" || [ -n "$_ending" ] || printf "%s\n" "$1" >>/dev/stdout || :; }
    while read -r _line <&9; do
    while set -- "$1" $(($2 + 1)); ! true 2>/dev/null >"$1/claim$2"; do [ -e "$1/claim$2" ] || exit; done
    [ -e "$1/task$2" ] || exit; . "$1/task$2"; done'
  eval "exec $_launcher /bin/sh -c \"\$_code\" \"\$_self\" \"\$_tmp\" 0 9<\"\$_tmp/work\" <&5 5<&- 8>&8 &"
}

_dismiss_workers() {
  while [ $((_workers -= 1)) -ge 0 ]; do echo >&9; done
}
