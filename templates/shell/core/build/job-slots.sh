# make's job server is a pipe with a byte for each job beyond the first, for a whole tree of makes and scripts.
# It is open as descriptor 7 once $_server names it, and $_tokens holds the bytes that this script has taken.

# Sets $_address to the job server that MAKEFLAGS names.
_inherited_address() {
  _address=" ${MAKEFLAGS%% -- *} "
  case $_address in
    *' --jobserver-auth='*) _address=${_address##* --jobserver-auth=} ;;
    *' --jobserver-fds='*) _address=${_address##* --jobserver-fds=} ;;
    *) _address='' ;;
  esac
  _subst_short '\ ' "$_space" "$_address"
  _show_blanks "${it%% *}"
  _address=$_n
}

# Opens the job server of the make or the script that started this one.
_open_inherited_server() {
  _inherited_address
  case $_address in
    fifo:*) _open_server "${_address#fifo:}" && return 0 ;;
    [0-9]*,[0-9]*) _open_inherited_pipe && return 0 ;;
  esac
  _open_server "$MK2TS_JOBS"
}

# PIPE
_open_server() {
  [ -p "$1" ] || return 1
  (exec 7<>"$1") 2>/dev/null || return 1
  exec 7<>"$1"
  _server=$1
}

# make 4.3 closes the two descriptors for a command that it does not take for a sub-make, and so does this script.
_open_inherited_pipe() {
  [ -p "/dev/fd/${_address#*,}" ] || return 1
  _open_server "/dev/fd/${_address%,*}" || return 1
  _server=/dev/fd/7
  [ "$_address" != 3,4 ] || exec 3<&- 4<&-
}

# Takes its slots from the make or the script that started this one, unless it was given a -j of its own.
_join_job_server() {
  _inherited_address
  if [ -n "$_own_limit" ] && [ -n "$_address" ]; then
    warning "warning: -j$((_jobs % 9999)) forced in submake: resetting jobserver mode."
  fi
  if [ -n "$_own_limit" ] || [ "$_jobs" -eq 1 ]; then
    unset MK2TS_JOBS
  elif ! _open_inherited_server && [ -n "$_address" ]; then
    warning "warning: jobserver unavailable: using -j1.  Add '+' to parent make rule."
    _jobs=1
  fi
  _inherited_server=$_server
  _choose_address
}

# Like make 4.3 it hands the pipe down as descriptors 3 and 4, unless those are in use. $_ends is the code for that.
_choose_address() {
  [ "$_address" != "fifo:$_server" ] || return 0
  if [ -e /dev/fd/3 ] || [ -e /dev/fd/4 ]; then
    _address=7,7 _ends='7<&7'
  else
    _address=3,4 _ends='3<&7 4>&7 7<&-'
  fi
}

# Starts a job server for the commands of a recipe that may start a make.
_serve_slots() {
  if [ -n "$_server" ] || [ "$_all_slots" -le 1 ] || [ "$_all_slots" -ge 9999 ]; then return 0; fi
  _scratch
  export MK2TS_JOBS="$_tmp/jobs"
  _make_pipe "$MK2TS_JOBS"
  _open_server "$MK2TS_JOBS" || _stop "cannot open a named pipe for -j"
  _count=$_all_slots
  while [ $((_count -= 1)) -gt 0 ]; do _tokens=$_tokens$_nl; done
  _return_slots "$_running"
}

# PATH
_make_pipe() {
  mkfifo "$1" || _stop "cannot make a named pipe for -j"
}

# Waits until a further job may start.
_await_slot() {
  while [ "$_running" -ge "$_jobs" ]; do _reap; done
  while [ -n "$_load_limit" ] && [ "$_running" -gt 0 ] && _is_overloaded; do _reap; done
  while [ -n "$_server" ] && [ "$_running" -gt ${#_tokens} ]; do
    [ -n "$_asking" ] || _ask_for_slot
    _reap
  done
}

# For -l. Where the machine does not tell its load, there is no limit.
_is_overloaded() {
  { cat /proc/loadavg || sysctl -n vm.loadavg; } 2>/dev/null | LC_ALL=C awk -v limit="$_load_limit" '
    { sub(/^[{ ]+/, ""); is_busy = $1 + 0 >= limit + 0 }
    END { exit !is_busy }'
}

# A shell cannot wait on two pipes, so a subshell waits on the server's, and reports where the jobs do.
_ask_for_slot() {
  _asking=1
  {
    trap '' INT TERM HUP QUIT
    _wait_for_token
    echo answered >&8
  } >/dev/null 2>&1 &
}

# Killing a dd that waits can lose a byte that it has just read. So where dd can try without waiting, sleep waits.
_wait_for_token() {
  _can_try=1
  dd iflag=nonblock count=0 </dev/null || _can_try=''
  until [ -s "$_tmp/token" ] || [ -e "$_tmp/withdrawn" ]; do
    if [ -n "$_can_try" ]; then
      dd iflag=nonblock of="$_tmp/token" bs=1 count=1 <"$_server" && return 0
      sleep 0.1 &
    else
      dd of="$_tmp/token" bs=1 count=1 <"$_server" &
    fi
    echo $! >"$_tmp/waiter"
    [ ! -e "$_tmp/withdrawn" ] || kill -s KILL $!
    wait $! || [ -e "$_tmp/withdrawn" ] || sleep 1
    : >"$_tmp/waiter"
    kill -0 $$ || return 0
  done
}

_take_answer() {
  _asking=''
  [ -s "$_tmp/token" ] || return 0
  IFS='' read -r _token <"$_tmp/token"
  : >"$_tmp/token"
  _tokens=$_tokens${_token:-$_nl}
}

# COUNT: gives back all but so many slots.
_return_slots() {
  while [ ${#_tokens} -gt "$1" ]; do
    printf %s "${_tokens%"${_tokens#?}"}" >&7
    _tokens=${_tokens#?}
  done
}

_stop_asking() {
  [ -n "$_asking" ] || return 0
  : >"$_tmp/withdrawn"
  { read -r _asker_process <"$_tmp/waiter" && kill -s KILL "$_asker_process"; } 2>/dev/null
}

# For a program that takes this script's place: names the job server in MAKEFLAGS, where the last such flag counts.
_pass_slots_on() {
  [ -n "$_ends" ] || return 0
  _part=${MAKEFLAGS%% -- *}
  MAKEFLAGS="$_part --jobserver-auth=$_address${MAKEFLAGS#"$_part"}"
}
