# Starting commands as make does.

# Sets $_shell_words to the code for SHELL and .SHELLFLAGS, and $_shell_name to the program.
_current_shell() {
  get SHELL
  set -- "$it" # SHELL
  get .SHELLFLAGS
  [ "$1 $it" != "$_shell_text" ] || return 0
  _shell_text="$1 $it" _shell_words='' _shell_name=''
  for _w in $_shell_text; do
    case $_w in \"*\" | \'*\')
      _w=${_w#?}
      _w=${_w%?}
      ;;
    esac
    _quote "$_w"
    _shell_words="$_shell_words $_q"
    _shell_name=${_shell_name:-$_w}
  done
}

# COMMAND: whether it needs no shell. make starts these itself, so that echo is not the shell's. Leaves in $_unread a
# backslash that ends the command, which make drops.
_is_simple() {
  case $_shell_words in " '/bin/sh' '-c'" | " '/bin/sh' '-ec'") ;; *) return 1 ;; esac
  case ${1%%[$_blank]*} in
    '' | *=* | . | : | alias | bg | fg | break | case | cd | command | continue | eval | exec | exit) return 1 ;;
    export | fc | for | getopts | hash | if | jobs | login | logout | read | readonly | return | set) return 1 ;;
    shift | test | times | trap | type | ulimit | umask | unalias | unset | wait | while) return 1 ;;
  esac
  _unread=$1
  while :; do
    _part=${_unread%%[\'\\]*}
    case $_part in *[][\#\;\"*?\&\|\<\>\(\)\{\}\$\`^~!"$_nl"]*) return 1 ;; esac
    [ ${#_part} -lt ${#_unread} ] || return 0
    _unread=${_unread#"$_part"}
    case $_unread in
      \\) return 0 ;;
      \\?*) _unread=${_unread#??} ;;
      \'*\'*) _unread=${_unread#?*\'} ;;
      *) return 1 ;;
    esac
  done
}

# COMMAND: sets $_code to the words that run it, and $_name to the program.
_compose() {
  it=$1
  [ -z "$_kept_names" ] || _with_kept_lines "$1"
  if _is_simple "$it"; then
    [ "$_unread" != \\ ] || it=${it%?}
    _code=$it _name=${it%%[$_blank]*}
  else
    _quote "$it"
    _code="$_shell_words $_q" _name=$_shell_name
  fi
}

# COMMAND EXPORTS LAUNCHER ENDS: replaces this subshell with the command. ENDS hands down the job server.
_become() {
  [ -z "$_held_errors" ] || exec 2>>"$_held_errors"
  _setup="unset LC_ALL; $_restore$_nl$2"
  if _needs_own_make "$1"; then
    _quote "$_own_make"
    _setup="$_setup; PATH=$_q:\$PATH"
  fi
  _compose "$1"
  _code="exec $3 $_code ${4:-7<&-} 5<&- 6<&- 8<&- ${_workers:+9<&-}"
  # The environment that comes back may overwrite any variable of the script.
  set -- "$_setup" "$_code" "$_name" "$_self" # SETUP CODE PROGRAM SELF
  eval "$1"
  if ! _may_start "$3"; then
    printf '%s: %s: No such file or directory\n' "$4" "$3" >&2
    exit 127
  fi
  eval "$2"
}

# PROGRAM
_may_start() {
  case $1 in
    *[\'\\]*) ;;
    */*) [ -e "$1" ] ;;
    *) command -v -- "$1" >/dev/null ;;
  esac
}

# PREFIX TEXT: echoes and runs one command of the recipe for $target. Status 3 answers -q, and 4 passes on a refusal.
_command() {
  if [ -n "$_composing" ]; then
    _add_to_job "$1" "$2" || return 1
    return 0
  fi
  if [ -n "$_holding" ]; then
    _held_command "$1" "$2"
    return $?
  fi
  case $_pretending:$1 in :* | *+*) ;; *)
    ! _flag q || return 3
    _flag t || _print "$2"
    return 0
    ;;
  esac
  _may_go_on || return 1
  case $1$_silent in
    *@*) if [ -n "$_tracing" ] || _flag n; then _print "$2"; fi ;;
    *) _print "$2" ;;
  esac
  _may_go_on || return 1
  case $_server:$1 in
    ?*:*+*) _execute "$2" "$_ends" ;;
    *) _execute "$2" ;;
  esac
  _judge_command $? "$1$_forgive" "$2"
}

# STATUS PREFIX TEXT: gives the status for _command.
_judge_command() {
  [ "$1" -ne 0 ] || return 0
  # If that was Ctrl-C, the script needs a moment to leave word of it.
  case $_jobs:$2:$1 in 1:*) ;; *-*:13[01]) sleep 1 ;; esac
  case $2 in *-*)
    _flag s || _marked SILENT || _say "[$target] Error $1 (ignored)" >&2
    return 0
    ;;
  esac
  if _flag q && [ "$1" -eq 1 ]; then
    [ -z "$_special_DELETE_ON_ERROR" ] || _delete_half_made "$_job"
    return 3
  fi
  _command_failed "$_job" "$target" "$1"
  case $1:${3##*"&& "} in
    3:*[\;\|\&]*) ;;
    3:make | '3:make '*) [ -z "$_script" ] || return 4 ;;
  esac
  return 1
}

# A job's subshell may ignore Ctrl-C, so the script leaves word of it.
_may_go_on() {
  [ -z "$_ending" ] || return 1
  [ "$_jobs" -eq 1 ] || [ ! -e "$_tmp/interrupted" ]
}

# JOB NAME STATUS
_command_failed() {
  [ -n "$_forgiving" ] || _say "*** [$2] Error $3" >&2
  if [ -n "$_special_DELETE_ON_ERROR" ] || _may_be_signal "$1" "$3"; then _delete_half_made "$1"; fi
}

# JOB STATUS: most shells report a death by signal as a status above 128, which a command can also exit with. They tell
# the two apart by a word such as "Killed", but not for SIGINT and SIGPIPE. A trial shows whether this one does.
_may_be_signal() {
  case $2 in
    130 | 141 | 25[7-9] | 2[6-9]? | [34]??) return 0 ;;
    143) set -- "$_tmp/death$1" TERM ;;
    129 | 1[345]?) set -- "$_tmp/death$1" KILL ;;
    *) return 1 ;;
  esac
  if [ ! -e "$1" ] || [ -s "$1" ]; then return 0; fi
  _shell_text='' _shell_words=" '/bin/sh' '-c'" _shell_name=/bin/sh
  _execute "kill -s $2 \$\$"
  [ $? -lt 256 ] && [ ! -s "$1" ]
}

# COMMAND ENDS: in the background it lets the script act on a signal at once, but needs a launcher to hear Ctrl-C.
_execute() {
  if [ -z "$_launcher" ]; then
    (_become "$1" "$_exports" "${_odd_exports:+$_env --$_odd_exports}" "$2")
  elif [ "$_jobs" -gt 1 ] && [ -e /dev/fd/2 ]; then
    # dash writes its word of a death only with the next command.
    {
      (_become "$1" "$_exports" "$_launcher --$_odd_exports" "$2" 2>&6)
      set -- $?
    } 6>&2 2>"$_tmp/death$_job"
    return "$1"
  elif [ "$_jobs" -gt 1 ] || [ -n "$ZSH_VERSION" ]; then
    # zsh loses the status of a background command that Ctrl-Z has stopped.
    (_become "$1" "$_exports" "$_launcher --$_odd_exports" "$2")
  else
    _become "$1" "$_exports" "$_launcher --$_odd_exports" "$2" <&5 &
    wait $! 2>"$_tmp/death$_job"
  fi
}

# Keeps standard input as descriptor 5, and finds an env that can give a command its signals back.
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
