# Variables that replace themselves with their value on first use. The recipes of a run are processes of their own, so
# the first leaves the value in a file. That counts for as long as it is newer than the start of the latest run.

# NAME KEY: the variable's code runs at most once in a run.
once() {
  _variable_key "$1"
  eval "_text=\$_gv$_k"
  set -- "$_k" "${0%/*}/../once-$2" "$_text" # KEY FILE CODE
  _quote_all _once "$2" "$3"
  eval "_gv$1=\$_code"
}

# FILE CODE
_once() {
  if ! _is_of_this_run "$1" && _lock_value "$1"; then
    set -- "$1" "$2" "$_turn" # FILE CODE TURN
    if ! _is_of_this_run "$1"; then
      eval "$2"
      _keep_value "$1"
    fi
    rm -f "$1.lock$3"
  fi
  # shellcheck source=/dev/null
  . "$1"
}

# FILE
_is_of_this_run() {
  [ -e "$1" ] || return 1
  for _start in "${1%/*}/started" "${MK2TS_STARTED-}"; do
    [ ! -e "$_start" ] || [ "$1" -nt "$_start" ] || return 1
  done
}

# FILE: writes $it there. A file from the very tick in which the run began could pass for one of the run before.
_keep_value() {
  _quote "$it"
  _tries=0
  while :; do
    (umask 077 && printf '%s\n' "it=$_q" >"$1.$$") || _stop "cannot write $1.$$"
    ! _is_of_this_run "$1.$$" || break
    [ $((_tries += 1)) -lt 300 ] || _stop "the run seems to have begun in the future: is the clock right?"
    _pause
  done
  mv -f "$1.$$" "$1" || _stop "cannot write $1"
}

# FILE: takes the lock with the number $_turn, or fails once the value is there. A lock that has lapsed is passed by,
# since of two processes that removed it, the slower would remove the other's new one.
_lock_value() {
  [ -w "${1%/*}" ] || _stop "cannot write $1"
  _turn=0
  until _create_lock "$1.lock$_turn" 2>/dev/null; do
    if _has_lapsed "$1.lock$_turn" 2>/dev/null; then _turn=$((_turn + 1)); else _pause; fi
    ! _is_of_this_run "$1" || return 1
  done
}

# LOCK
_create_lock() {
  set -C
  _is_taken=0
  echo "$$" >"$1" || _is_taken=1
  set +C
  return "$_is_taken"
}

# LOCK: it is empty for a moment, while it is written.
_has_lapsed() {
  [ -e "$1" ] || return 1
  [ ! "${1%/*}/started" -nt "$1" ] || return 0
  read -r _holder <"$1" || return 1
  ! kill -0 "$_holder"
}

_pause() {
  sleep 0.02 2>/dev/null || sleep 1
}
