# ---- Locks. One is a file that holds the number of its process, and it lapses with that process.
# shellcheck shell=sh disable=SC2154

_lock=''

# FILE PID
create_lock() {
  set -C
  _status=0
  echo "$2" >"$1" || _status=1
  set +C
  return "$_status"
}

# NAME PID
lock() {
  [ -d "$_helpers/locks" ] || mkdir -p "$_helpers/locks" || exit
  _waited=0
  until create_lock "$_helpers/locks/$1" "$2" 2>/dev/null; do
    [ -w "$_helpers/locks" ] || stop "cannot write to $_helpers/locks"
    _holder=''
    read -r _holder 2>/dev/null <"$_helpers/locks/$1"
    if has_lapsed "$2"; then
      rm -f "$_helpers/locks/$1"
      continue
    fi
    _waited=$((_waited + 1))
    [ "$_waited" -ne 50 ] || echo "mk2ts: waiting for process $_holder, which holds $_helpers/locks/$1" >&2
    sleep 0.1 2>/dev/null || sleep 1
  done
  _lock=$_helpers/locks/$1
}

# OWN_PID: a lock is empty for a moment, while it is written.
has_lapsed() {
  if [ -z "$_holder" ]; then
    [ "$_waited" -gt 20 ]
    return
  fi
  [ "$_holder" = "$1" ] || ! kill -0 "$_holder" 2>/dev/null
}

# Lets others in. The file stays under another name, to show that the stage is in use.
share_lock() {
  mv -f "$_lock" "$_lock.$$" && _lock=$_lock.$$
}

# Sets _count to the number of stages in use.
count_locks() {
  _count=0
  for _path in "$_helpers"/locks/*; do
    if read -r _holder <"$_path" && kill -0 "$_holder"; then _count=$((_count + 1)); fi
  done 2>/dev/null
}

unlock() {
  [ -z "$_lock" ] || rm -f "$_lock"
  _lock=''
}
