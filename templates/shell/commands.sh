# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

_current_shell() {
  get SHELL
  set -- "$it"
  get .SHELLFLAGS
  [ "$1 $it" != "$_shell_text" ] || return 0
  _shell_text="$1 $it" _shell_words='' _shell_name=''
  for _w in $_shell_text; do
    case $_w in \"*\" | \'*\') _w=${_w#?}; _w=${_w%?} ;; esac
    _quote "$_w"
    _shell_words="$_shell_words $_q" _shell_name=${_shell_name:-$_w}
  done
}

# Whether a command needs no shell. make starts these itself, so that echo is not the shell's.
_is_simple() {
  case $_shell_words in " '/bin/sh' '-c'" | " '/bin/sh' '-ec'") ;; *) return 1 ;; esac
  case ${1%%[$_blank]*} in
    *=* | . | : | alias | bg | fg | break | case | cd | command | continue | eval | exec | exit | export | fc | for | getopts | hash | if | jobs | \
      login | logout | read | readonly | return | set | shift | test | times | trap | type | ulimit | umask | unalias | unset | wait | while | '') return 1 ;;
  esac
  while :; do
    _part=${1%%[\'\\]*}
    case $_part in *[][\#\;\"*?\&\|\<\>\(\)\{\}\$\`^~!"$_nl"]*) return 1 ;; esac
    [ ${#_part} -lt ${#1} ] || return 0
    set -- "${1#"$_part"}"
    case $1 in '') return 0 ;; \\?*) set -- "${1#??}" ;; \'*\'*) set -- "${1#?*\'}" ;; *) return 1 ;; esac
  done
}

# COMMAND: sets $_code to the words that run it, and $_name to the program.
_compose() {
  uses keptLines && _with_kept_lines "$1" && set -- "$it"
  if _is_simple "$1"; then
    _code=$1 _name=${1%%[$_blank]*}
  else
    _quote "$1"
    _code="$_shell_words $_q" _name=$_shell_name
  fi
}

# COMMAND EXPORTS LAUNCHER ENDS: replaces this subshell with the command. ENDS hands down the job server.
_become() {
  uses subMakes && _with_own_make "$1" && set -- "$1" "$2; PATH=$_q:\$PATH" "$3" "$4"
  _compose "$1"
  eval "set -- \"\$2\" \"\$3 \$_code\" \"\$_name\" \"\$_self\" \"\${4:-7<&-}\"; unset LC_ALL; $_restore"
  eval "$1"
  case $3 in *[\'\\]*) ;; */*) [ -e "$3" ] ;; *) command -v -- "$3" >/dev/null ;; esac || {
    printf '%s: %s: No such file or directory\n' "$4" "$3" >&2
    exit 127
  }
  eval "exec $2 $5 5<&- 6<&- 8<&- ${_workers:+9<&-}"
}

# A command's output on one line. With $2, as for "!=", all but one of its closing newlines stay, as spaces.
shell() {
  _current_shell
  uses subMakes && _prepare_own_make "$1"
  it=$( (_become "$1" : ''); echo ".$?")
  set -- "${it%.*}" "${it##*.}" "$2"
  _assign .SHELLSTATUS := '' "$2" 5 _g
  [ "$2" -ne 127 ] || { printf '%s' "$1" >&2 && it='' && return; }
  it=$1
  case $it in *"$_cr"*) _subst_short "$_cr$_nl" "$_nl" "$it" ;; esac
  it=${it%"$_nl"}
  while [ -z "$3" ]; do
    case $it in *"$_nl") it=${it%?} ;; *) break ;; esac
  done
  case $_nl$it$_nl in *"$_nl$_nl"*) _subst_short "$_nl" ' ' "$it" && return ;; esac
  IFS=$_nl
  set -- $it
  IFS=$_blank
  it=$*
}

shell_lines() {
  shell "$1" keep
}

# PREFIX TEXT: echoes and runs one command of the recipe for $target. Status 3 answers -q, and 4 passes on a refusal.
_command() {
  uses manyJobs && [ -n "$_composing" ] && { _add_to_job "$@"; return; }
  case $_pretending:$1 in :* | *+*) ;; *)
    ! _flag q || return 3
    ! _flag t || return 0
    ! _flag n || { _print "$2"; return; }
    ;;
  esac
  _may_go_on || return
  case $1$_silent in *@*) ! _flag n || _print "$2" ;; *) _print "$2" ;; esac
  _may_go_on || return
  case $_server:$1 in ?*:*+*) _execute "$2" "$_ends" ;; *) _execute "$2" ;; esac && return
  set -- "$1$_forgive" $? "$2"
  # If that was Ctrl-C, the script needs a moment to leave word of it.
  case $_jobs:$1:$2 in 1:*) ;; *-*:13[01]) sleep 1 ;; esac
  case $1 in *-*) _flag s || _say "[$target] Error $2 (ignored)" >&2 && return ;; esac
  ! _flag q || [ "$2" -ne 1 ] || return 3
  _command_failed "$_job" "$target" "$2"
  uses subMakes && case $2:${3##*"&& "} in 3:*[\;\|\&]*) ;; 3:make | '3:make '*) return 4 ;; esac
  return 1
}

# A job's subshell may ignore Ctrl-C, so the script leaves word of it.
_may_go_on() {
  [ -z "$_ending" ] && { [ "$_jobs" -eq 1 ] || [ ! -e "$_tmp/interrupted" ]; }
}

# JOB NAME STATUS
_command_failed() {
  # A shell reports a death by signal as a status above 128.
  case $_special_DELETE_ON_ERROR:$3 in 1:* | :129 | :1[345]? | :3[89]? | :4??) _delete_half_made "$1" ;; esac
  uses includes && { [ -z "$_forgiving" ] || return 1; }
  _say "*** [$2] Error $3" >&2
  return 1
}

# COMMAND ENDS. In the background it lets the script act on a signal at once, but needs a launcher to hear Ctrl-C.
_execute() {
  if [ -z "$_launcher" ]; then
    (_become "$1" "$_exports" "${_odd_exports:+$_env --$_odd_exports}" "$2")
  elif [ "$_jobs" -gt 1 ] || [ -n "$ZSH_VERSION" ]; then
    # zsh loses the status of a background command that Ctrl-Z has stopped.
    (_become "$1" "$_exports" "$_launcher --$_odd_exports" "$2")
  else
    _become "$1" "$_exports" "$_launcher --$_odd_exports" "$2" <&5 &
    wait $!
  fi
}

_prepare_launcher() {
  [ -z "$_launcher_known" ] || return 0
  _launcher_known=1
  _scratch
  if { true 5<&0; } 2>/dev/null; then exec 5<&0; else exec 5</dev/null; fi
  _quote "$(command -v env)"
  _env=$_q
  # The trap works only if the script was not itself started with Ctrl-C ignored, which its jobs must then inherit.
  if /bin/sh -c 'trap "exec env --default-signal=INT true" INT; kill -s INT $$; exit 1' 2>/dev/null; then
    _launcher="$_env --default-signal=INT,QUIT"
  fi
}
