# ---- How Ninja was called, and which make to fall back on.
# shellcheck shell=sh disable=SC2034,SC2154

stop() {
  printf 'mk2ts: *** %s.  Stop.\n' "$1" >&2
  exit 2
}

# PID: whether call_ninja has started it, which passes its flags on. "read" drops what parts the words.
is_run_of_phase() {
  [ -n "${MK2TS_STARTED-}" ] && [ -r "/proc/$1/cmdline" ] && [ -x "/proc/$1/exe" ] || return 1
  read -r _words 2>/dev/null <"/proc/$1/cmdline"
  case $_words in *"-f${MK2TS_STARTED%/started}/phases/"*) return 0 ;; esac
  return 1
}

# PID: sets _ninja, _goals (one a line), _jobs, _failures and _flags (those that a stage inherits as they are).
read_ninja_call() {
  if is_run_of_phase "$1"; then
    _ninja=/proc/$1/exe
    # shellcheck disable=SC2086
    read_ninja_arguments $MK2TS_NINJA_FLAGS
    return
  fi
  IFS=$_newline
  if ! _words=$(tr '\0' '\n' 2>/dev/null <"/proc/$1/cmdline"); then
    _words=$(ps -ww -o args= -p "$1")
    IFS=' '
  fi
  [ -n "$_words" ] || stop "cannot read Ninja's command line, which takes /proc or ps"
  _ninja=/proc/$1/exe
  set -f
  # shellcheck disable=SC2086
  set -- $_words
  set +f
  unset IFS
  if [ ! -x "$_ninja" ]; then
    case $1 in
      /*) _ninja=$1 ;;
      *) _ninja=${1##*/} ;;
    esac
  fi
  shift
  read_ninja_arguments "$@"
}

read_ninja_arguments() {
  _goals='' _jobs='' _failures='' _flags=''
  while [ $# -gt 0 ]; do
    _word=$1
    shift
    case $_word in
      --) break ;;
      --status) shift ;;
      --quiet | --verbose | -v) _flags="$_flags $_word" ;;
      --*) ;;
      -v*) set -- -v "-${_word#-v}" "$@" ;;
      -[Cdfjklw])
        _word=$_word$1
        shift
        set -- "$_word" "$@"
        ;;
      -j*) _jobs=${_word#-j} ;;
      -k*) _failures=${_word#-k} ;;
      -[dl]*) _flags="$_flags $_word" ;;
      -*) ;;
      *) _goals=$_goals$_word$_newline ;;
    esac
  done
  for _word; do _goals=$_goals$_word$_newline; done
}

asks_for_own_goals() {
  case $_goals in '' | "$_own_goals") return 0 ;; esac
  return 1
}

# Whether the run is the call of make that was converted.
is_own_call() {
  asks_for_own_goals && fits_environment
}

# ARGUMENT...: hands a call to GNU make if there is one, and otherwise to mk2ts. Like Ninja, it echoes no commands.
run_make() {
  unlock
  set -f
  IFS=:
  for _folder in $PATH; do
    case $_folder in */.mk2ts/*) continue ;; esac
    case $("$_folder/make" --version 2>/dev/null) in 'GNU Make'*) exec "$_folder/make" -s "$@" ;; esac
  done
  exec sh "$_helpers/mk2ts" make -- -s "$@"
}

# Puts the Ninja file back, if a stand-in has its place.
restore_graph() {
  [ ! -f "$_helpers/graph" ] || mv -f "$_helpers/graph" "$_file"
}
