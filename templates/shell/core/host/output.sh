# Messages, and stopping with one.

# TEXT
_print() {
  printf '%s\n' "$1" 2>/dev/null || _print_again "$1" $?
}

# TEXT STATUS: a Node program among the jobs can leave a pipe that refuses text while it is full. Only cat says so.
_print_again() {
  # Where printf is a program of its own, a closed pipe signals only that.
  [ "$2" -le 128 ] || _end_on_closed_pipe
  while [ -z "$_signal$_ending" ]; do
    { _refusal=$(printf '%s\n' "$1" | LC_ALL=C cat 2>&1 >&6); } 6>&1
    case $_refusal in *[Tt]emporarily*) sleep 1 ;; *) break ;; esac
  done
  [ -n "$_signal$_ending" ] || [ -z "$_refusal" ] || _note_unwritten
  return 0
}

# Leaves word for _leave, also from a job's subshell, that output was lost, as on a full disk.
_note_unwritten() {
  _unwritten=1
  [ -z "$_tmp" ] || true 2>/dev/null >"$_tmp/unwritten"
}

_end_on_closed_pipe() {
  [ -z "$_signal" ] || return 0
  _ending=PIPE
  kill -s PIPE $$
}

# TEXT: prints it after the script's name.
_say() {
  _signed "$1"
  _print "$_signed_text"
}

# TEXT: sets $_signed_text to the script's name and the text.
_signed() {
  case $_level in
    0) _signed_text="$_self: $1" ;;
    *) _signed_text="${_self}[$_level]: $1" ;;
  esac
}

# MESSAGE [STATUS]
_stop() {
  [ -z "$1" ] || warning "*** $1.  Stop."
  _leave "${2:-2}"
}

# REASON: stops where going on could differ from make.
refuse() {
  _stop "$1. Edit $_self, or convert the makefile again with this in place" 3
}

# TEXT
info() {
  if [ -n "$_held_output" ]; then _print "$1" >>"$_held_output"; else _print "$1"; fi
  it=''
}

# TEXT
warning() {
  if [ -n "$_held_errors" ]; then _say "$1" >>"$_held_errors"; else _say "$1" >&2; fi
  it=''
}

# TEXT
error() {
  _stop "${1:- }"
}
