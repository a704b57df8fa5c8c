# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# The script's own variables start with a small letter or "_", and a function's result is $it.
# A shell has no local variables, so functions that can be entered again keep theirs in "$@".
# No assignment reads an earlier one of the same command, since the sh of FreeBSD expands them all first.
# What a trap can reach returns an explicit status, since there a bare return gives the one from before the trap.

# In an output, each test of a feature is decided and the dead code is cut.
uses() {
  :
}

# yash makes a loop's variable local, zsh's functions nest only 500 deep, and its test cannot compare texts.
_adapt_to_shell() {
  [ -z "$YASH_VERSION" ] || ! (eval 'set +o forlocal') 2>/dev/null || eval 'set +o forlocal'
  [ -z "$ZSH_VERSION" ] || FUNCNEST=-1
  test a \< b 2>/dev/null || eval 'test() { if [ "$#$2" = "3<" ]; then [[ $1 < $3 ]]; else [ "$@" ]; fi; }'
}

# Moves the environment out of the script's way, into "$@" as names and values, and then calls _start.
_boot() {
  set -f +aCeu
  _adapt_to_shell
  set -- "${LC_ALL+set}:${LC_ALL-}"
  eval "$(LC_ALL=C awk -v given="$1" '
    function quoted(text, done, at) {
      for (done = ""; (at = index(text, "\047")) > 0; text = substr(text, at + 1))
        done = done substr(text, 1, at) "\\\047\047"
      return "\047" done text "\047"
    }
    BEGIN {
      if (sub(/^set:/, "", given)) ENVIRON["LC_ALL"] = given; else delete ENVIRON["LC_ALL"]
      for (name in ENVIRON) {
        if (name == "_" || name ~ /^AWK(LIB)?PATH$/) continue
        all = all " " quoted(name) " " quoted(ENVIRON[name])
        if (name !~ /^([a-z_][A-Za-z0-9_]*|IFS|LC_ALL)$/) continue
        print "unset " name
        back = back " " name "=" quoted(ENVIRON[name])
      }
      print "_environment=" quoted(all) " _restore_words=" quoted(back)
      print "_space=\001 _tabbed=\002 _field=\003 _record=\004 _tab=\"\t\" _cr=\"\r\" _nl=\"\n\" _bom=\357\273\277"
    }' </dev/null)"
  [ -n "$_record" ] || { echo "${0##*/}: *** This script needs awk.  Stop." >&2; exit 2; }
  _blank=" $_tab$_nl" _restore=${_restore_words:+export$_restore_words}
  IFS=$_blank LC_ALL=C _locale=${1#*:}
}

_print() {
  printf '%s\n' "$1" 2>/dev/null || _print_again "$1" $?
}

# TEXT STATUS. A Node program among the jobs can leave a pipe that refuses text while it is full. Only cat says that this is why.
_print_again() {
  # Where printf is a program of its own, a closed pipe signals only that.
  [ "$2" -le 128 ] || [ -n "$_signal" ] || { _ending=1 && kill -s PIPE $$; }
  while [ -z "$_signal$_ending" ]; do
    { _refusal=$(printf '%s\n' "$1" | LC_ALL=C cat 2>&1 >&6); } 6>&1
    case $_refusal in *[Tt]emporarily*) sleep 1 ;; *) break ;; esac
  done
  return 0
}

_say() {
  case $_level in
    0) _print "$_self: $1" ;;
    *) _print "${_self}[$_level]: $1" ;;
  esac
}

_stop() {
  [ -z "$1" ] || _say "*** $1.  Stop." >&2
  _leave "${2:-2}"
}

# Stops where going on could differ from make.
refuse() {
  _stop "$1. Edit $_self, or convert the makefile again with this in place" 3
}

# A shell goes on after a command that it cannot find, so each of these functions stops instead.
_left_out() {
  while [ $# -gt 0 ]; do
    eval "$1() { _stop \"'$1' was left out of this script; mk2ts --full-runtime writes all support code\" 3; }"
    shift
  done
}

info() {
  _print "$1"
  it=
}

warning() {
  _say "$1" >&2
  it=
}

error() {
  _stop "${1:- }"
}

# Where functions nest too deep, a shell crashes or, worse, skips the call. So a subshell goes ahead and tries.
_require_room() {
  # shellcheck disable=SC3045
  { [ "$(ulimit -c 0; _descend 100)" = bottom ]; } 2>/dev/null || _stop "Calls or prerequisites nest too deep for this shell" 3
  _safe_nesting=$((_nesting + 8))
}

_descend() {
  for _step in $1; do
    case $_step in 0) echo bottom ;; *) eval "_descend $((_step - 1))" ;; esac
  done
}

_flag() {
  case " $_flags " in *" $1 "*) return 0 ;; esac
  return 1
}

_drop_flag() {
  while _flag "$1"; do _flags=" $_flags "; _flags="${_flags%%" $1 "*} ${_flags#*" $1 "}"; done
}

# Sets $_q to the text as one word of shell code.
_quote() {
  _q=''
  while :; do
    case $1 in *\'*) ;; *) break ;; esac
    _q="$_q${1%%\'*}'\\''"
    set -- "${1#*\'}"
  done
  _q="'$_q$1'"
}

_quote_all() {
  _code=''
  for _word; do
    _quote "$_word"
    _code="$_code $_q"
  done
}

# Sets $_k to a spelling of a name that can be part of a variable's name.
_key() {
  case $1 in
    "$_key_folder"/*) _k=$_folder_key _rest=${1#"$_key_folder"/} ;;
    *) _k='' _rest=$1 ;;
  esac
  case $_rest in *[!A-Za-z0-9.]* | *.*.*) ;; *.*) _k=$_k${_rest%.*}_d${_rest##*.} && return ;; esac
  while :; do
    _k=$_k${_rest%%[!A-Za-z0-9]*}
    case $_rest in *[!A-Za-z0-9]*) ;; *) return ;; esac
    case ${_rest#"${_rest%%[!A-Za-z0-9]*}"} in
      .*) _k=${_k}_d _rest=${_rest#*.} ;;
      /*/*) _k=${_k}_s _rest=${_rest#*/} ;;
      /*) _k=${_k}_s _rest=${_rest#*/}; _folder_key=$_k _key_folder=${1%/*} ;;
      _*) _k=${_k}_u _rest=${_rest#*_} ;;
      -*) _k=${_k}_h _rest=${_rest#*-} ;;
      *) _key_oddity ;;
    esac
  done
}

_key_oddity() {
  _rest=${_rest#"${_rest%%[!A-Za-z0-9]*}"}
  set -- "${_rest%"${_rest#?}"}"
  case $_oddities in *"$1"*) ;; *) _oddities=$_oddities$1 ;; esac
  set -- "${_oddities%%"$1"*}"
  _k=${_k}_x${#1}x _rest=${_rest#?}
}

# Makes a private folder, $_tmp, that goes away with the script.
_scratch() {
  [ -z "$_tmp" ] || return 0
  for _tmp in "${TMPDIR:-/tmp}/mk2ts.$$" "${TMPDIR:-/tmp}/mk2ts.$$.$PPID" "/tmp/mk2ts.$$.0" "$PWD/.mk2ts.$$"; do
    case $_tmp in /*) ;; *) _tmp=$PWD/$_tmp ;; esac
    mkdir -m 700 "$_tmp" 2>/dev/null && return 0
  done
  _tmp=''
  _stop "cannot make a temporary folder"
}
