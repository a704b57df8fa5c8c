# Times that count in place of those on the disk. $_time_of<KEY> names a file that has a target's, and $_future stands
# for a file that is newer than any.

# ASKERS: make reads a target's time before it makes the prerequisites, whose recipes may change it.
_keep_times() {
  for _asker in $1; do
    eval "[ -z \"\$_time_of${_asker%%/*}\$_PHONY_${_asker%%/*}\" ]" || continue
    _keep_time "$_asker"
    eval "_time_of${_asker%%/*}=\$_kept_time"
  done
  _timed_askers=$1
}

# WORD: sets $_kept_time to a file that has its time, or that is missing if it is.
_keep_time() {
  _scratch
  _kept_times=$((_kept_times + 1))
  _kept_time=$_tmp/time$_kept_times
  _file_of "$1"
  [ ! -e "$_n" ] || touch -r "$_n" "$_kept_time"
}

# WORD: for a target that waits for a job that runs already. To keep the time of each would take too long.
_keep_absence() {
  _file_of "$1"
  [ -e "$_n" ] || eval ": \"\${_time_of${1%%/*}:=\$_tmp/absent}\""
  _kept_times=${_kept_times:-0}
}

# For -o.
_assume_old() {
  for _name in $_old_files; do
    _key "$_name"
    # make misses a target with double-colon rules.
    if [ -n "$_double_colons" ] && _has_branches "$_k/$_name"; then continue; fi
    eval ": \"\${_rules$_k=}\"; _state$_k=o"
  done
}

# For -W. Such a file is still made if a prerequisite is a task, or is missing.
_assume_new() {
  _assumed_new=${_new_files:+$_new_files }
  for _name in $_new_files; do
    _key "$_name"
    eval ": \"\${_rules$_k=}\"; _old=\$_state$_k"
    case $_old in [do]) eval "_state$_k=n" ;; esac
  done
}

# WORD
_is_assumed_new() {
  case $_assumed_new in *" ${1#*/} "*) return 0 ;; esac
  return 1
}
