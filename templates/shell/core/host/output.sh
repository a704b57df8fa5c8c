# Messages, and stopping with one.

# TEXT
_print() {
  printf '%s\n' "$1" 2>/dev/null || _print_again "$1" $?
}

# TEXT STATUS: a Node program among the jobs can leave a pipe that refuses text while it is full. Only cat says so.
_print_again() {
  # Where printf is a program of its own, a closed pipe signals only that.
  if [ "$2" -gt 128 ] && [ -z "$_signal" ]; then
    _ending=1
    kill -s PIPE $$
  fi
  while [ -z "$_signal$_ending" ]; do
    { _refusal=$(printf '%s\n' "$1" | LC_ALL=C cat 2>&1 >&6); } 6>&1
    case $_refusal in *[Tt]emporarily*) sleep 1 ;; *) break ;; esac
  done
  return 0
}

# TEXT: prints it after the script's name.
_say() {
  case $_level in
    0) _print "$_self: $1" ;;
    *) _print "${_self}[$_level]: $1" ;;
  esac
}

# MESSAGE [STATUS]
_stop() {
  [ -z "$1" ] || _say "*** $1.  Stop." >&2
  _leave "${2:-2}"
}

# REASON: stops where going on could differ from make.
refuse() {
  _stop "$1. Edit $_self, or convert the makefile again with this in place" 3
}

# TEXT
info() {
  _print "$1"
  it=''
}

# TEXT
warning() {
  _say "$1" >&2
  it=''
}

# TEXT
error() {
  _stop "${1:- }"
}
