#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# `use NAME` puts a variable's value into $v_NAME, and a function's result is $it.
# mk2ts-digest:299301f0328eb4bd make
# Variables and arguments are read and set through eval; -nt and \< are in POSIX since 2024; the rest is about text that is not code.
# shellcheck disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013,SC1078,SC1111,SC1112,SC2088,SC2089,SC2090,SC2157

tasks() {
  by_default CFLAGS -O2
  wildcard 'src/*.c'
  patsubst src/%.c build/%.o "$it"
  assign OBJS "$it"
  if is_set DEBUG; then
    append CFLAGS -g
  fi

  make_hello() {
    use CC
    run "$v_CC -o $target $inputs"
  }
  use OBJS
  rule hello needs "$v_OBJS" about 'Link the program' recipe make_hello

  make_build_any_o() {
    use CC CFLAGS
    run "$v_CC $v_CFLAGS -c -o $target $input"
  }
  rule build/%.o needs 'src/%.c | build' recipe make_build_any_o

  make_build() {
    run "mkdir $target"
  }
  rule build recipe make_build

  make_clean() {
    run 'rm -rf build hello'
  }
  task clean about 'Remove what was built' recipe make_clean
}

# The variables and rules that make has built in, as far as the tasks can use them.
built_ins() {
  built_in CC cc
}

settings() {
  makefile=Makefile
  _inputs='CC CFLAGS DEBUG'
}

declarations() {
  built_ins
  tasks
}

# ---- Support code: the part of make's behaviour that the tasks above need. ----

_file_of() {
  _n=${1#*/}
  case $_n in *[$_space$_tabbed]*) _show_blanks "$_n" ;; esac
}

_prepare() {
  _members=''
  _load "$1"
  eval "_phony=\$_PHONY_${1%%/*}"
  [ -n "$_maker$_phony" ] || eval "[ -n \"\$_terminal${1%%/*}\" ]" || _find_recipe "$1"
  return 0
}

_find_recipe() {
  _may_fit "${1#*/}" && _adopt_pattern "$1" && return
  _check_built_in_rules "${1#*/}"
}

_update() {
  _prepare "$1"
  _is_current "$1" && eval "_state${1%%/*}=d" && return
  set -- "$1" "$2" "$3" "$_needs" "$_maker" "$_stem" "$_members"
  case $4 in *[!\ ]*)
    eval "_state${1%%/*}=v"
    _visit "$1" "$2" "$4"
    ;;
  esac
  _settle "$@"
}

_is_current() {
  case $_always$_phony$_members:$1$_needs in *[$_space$_tabbed]* | [!:]*) return 1 ;; esac
  _time=${1#*/}
  set -- $_needs
  [ $# -gt 0 ] || { [ -e "$_time" ]; return; }
  # The first one is seldom shared, so its state is not kept: each variable makes dash slower.
  _is_finished "$1" && [ "$_time" -nt "$_n" ] || return
  shift
  [ $# -gt 0 ] || return 0
  [ "$*" = "$_compared" ] || _find_newest "$@" || return
  [ -z "$_newest" ] || [ "$_time" -nt "$_newest" ]
}

_find_newest() {
  _compared='' _newest=''
  for _need; do
    case $_need in '|'*) _is_finished "${_need#?}" || return ;; *) _is_finished "$_need" || return ;; esac
    [ -n "$_old" ] || eval "_state$_k=d"
    case $_need in '|'*) ;; *) [ -n "$_newest" ] && [ "$_newest" -nt "$_n" ] || _newest=$_n ;; esac
  done
  _compared=$*
}

_is_finished() {
  case $1 in [\|+.]*) return 1 ;; esac
  _n=${1#*/} _k=${1%%/*}
  eval "_old=\$_state$_k"
  case $_old in d) ;; '') _is_source "$_k" "$_n" ;; *) return 1 ;; esac
}

_is_source() {
  eval "[ -z \"\$_rules$1\$_PHONY_$1\" ]" && [ -e "$2" ] || return
  _may_fit "$2" && return 1
  case $2 in *.c) [ ! -e "${2%c}y" ] && [ ! -e "${2%c}l" ] && [ ! -e "${2%c}w" ] ;; *) false ;; esac && return
  _check_built_in_rules "$2"
  return 0
}

_visit() {
  set -- "$1" "$1 $2" "$3" ''
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  for _need in $3; do
    _need=${_need#[|+]}
    eval "_old=\$_state${_need%%/*}"
    case $_old in
      v)
        _say "Circular ${1#*/} <- ${_need#*/} dependency dropped." >&2
        eval "_dropped${1%%/*}=\"\$_dropped${1%%/*} \$_need \""
        _circular=1
        ;;
      '' | i)
        _update "$_need" "$2" "${1#*/}"
        ;;
    esac
  done
  _deep=$4 _nesting=$((_nesting - 1))
}

_without_dropped() {
  eval "_old=\$_dropped${1%%/*}"
  for _w in $_needs; do
    case $_old in *" ${_w#[|+]} "*) ;; *) _emit "$_w" ;; esac
  done
  _emitted
  _needs=$it
}

_settle() {
  _needs=$4
  [ -z "$_circular" ] || _without_dropped "$1"
  [ "$_jobs" -eq 1 ] || ! _postpone "$_needs $8" "$@" || return 0
  _why_outdated "$1" "$_needs $8"
  case $_why in
    failed) _finish "$1" f && return ;;
    '') _finish "$1" "$_kept" && return ;;
  esac
  if [ -n "$5" ]; then
    _start_recipe "$1" "$2" "$_needs" "$5" "$6" "$7"
  elif [ "$_kept" != n ] || eval "[ -n \"\$_rules${1%%/*}\$_PHONY_${1%%/*}\" ]"; then
    _finish "$1" "$_kept"
  else
    _no_rule "$1" "$3"
  fi
}

_why_outdated() {
  _file_of "$1"
  _time=$_n _why='' _kept=d
  eval "_old=\$_PHONY_${1%%/*}"
  if [ -n "$_old" ]; then
    _why='it is a task' _kept=n _time=''
  elif [ ! -e "$_time" ]; then
    _why='it does not exist' _kept=n _time=''
  elif [ -n "$_always" ]; then
    _why='-B was given' _time=''
  fi
  for _need in $2; do
    _w=${_need#[|+]}
    eval "_old=\$_state${_w%%/*}"
    case $_old:$_why:$_need in f:*) _why=failed && return ;; ?::[!\|.]*) ;; *) continue ;; esac
    ! _outdates "$_w" || _why="'$_n' is newer"
  done
}

_outdates() {
  _file_of "$1"
  case $_old in n) return 0 ;; m) _newer "$_script" "$_time" && return ;; esac
  ! [ "$_time" -nt "$_n" ] && _newer "$_n" "$_time"
}

_finish() {
  eval "_state${1%%/*}=$2"
  [ "$_jobs" -eq 1 ] || eval "_ready=\"\$_ready\$_waiters${1%%/*}\" _waiters${1%%/*}=''"
  return 0
}

_no_rule() {
  _show_blanks "${1#*/}"
  _text=", needed by '$2'"
  set -- "$1" "No rule to make target '$_n'${2:+$_text}" "$2"
  _finish "$1" f
  [ -n "$3$_remaking" ] || _suggest "$_n"
  _flag k || _stop "$2"
  _say "*** $2." >&2
  _status=2
}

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

_compose() {
  if _is_simple "$1"; then
    _code=$1 _name=${1%%[$_blank]*}
  else
    _quote "$1"
    _code="$_shell_words $_q" _name=$_shell_name
  fi
}

_become() {
  _compose "$1"
  eval "set -- \"\$2\" \"\$3 \$_code\" \"\$_name\" \"\$_self\" \"\${4:-7<&-}\"; unset LC_ALL; $_restore"
  eval "$1"
  case $3 in *[\'\\]*) ;; */*) [ -e "$3" ] ;; *) command -v -- "$3" >/dev/null ;; esac || {
    printf '%s: %s: No such file or directory\n' "$4" "$3" >&2
    exit 127
  }
  eval "exec $2 $5 5<&- 6<&- 8<&- ${_workers:+9<&-}"
}

_command() {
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
  return 1
}

_may_go_on() {
  [ -z "$_ending" ] && { [ "$_jobs" -eq 1 ] || [ ! -e "$_tmp/interrupted" ]; }
}

_command_failed() {
  # A shell reports a death by signal as a status above 128.
  case $_special_DELETE_ON_ERROR:$3 in 1:* | :129 | :1[345]? | :3[89]? | :4??) _delete_half_made "$1" ;; esac
  _say "*** [$2] Error $3" >&2
  return 1
}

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

_catch_signals() {
  for _w in INT TERM HUP QUIT PIPE; do
    # shellcheck disable=SC2064
    trap "_interrupt $_w" $_w
  done
  trap '_leave $?' EXIT
}

_note_times() {
  [ -z "$_pretending" ] || case $_commands in *+*) ;; *) return 0 ;; esac
  _count=0
  for _w in $2; do
    _count=$((_count + 1))
    ! _is_deletable "$_w" || touch -r "$_n" "$_tmp/$1.$_count"
  done
}

_is_deletable() {
  _show_blanks "${1#*/}"
  [ -f "$_n" ] && eval "[ -z \"\$_PHONY_${1%%/*}\$_PRECIOUS_${1%%/*}\" ]"
}

_delete_half_made() {
  eval "_rest=\$_job_files$1"
  _file_number=0
  for _w in $_rest; do
    _before=$_tmp/$1.$((_file_number += 1))
    _is_deletable "$_w" || continue
    [ ! -e "$_before" ] || _newer "$_n" "$_before" || _newer "$_before" "$_n" || continue
    # A job and the script may both get here, and without -f only one says so. Without a terminal, rm asks nothing.
    # shellcheck disable=SC2217
    ! rm -- "$_n" </dev/null 2>/dev/null || _say "*** Deleting file '$_n'" >&2
  done
}

_delete_all_half_made() {
  for _unfinished in $_active; do _delete_half_made "$_unfinished"; done
}

_processes() {
  set +f
  if [ -r "/proc/$$/stat" ]; then cat /proc/[0-9]*/stat | sed 's/ (.*) . / /'; else ps -A -o pid= -o ppid=; fi 2>/dev/null
}

_terminate() {
  # shellcheck disable=SC2046
  kill -s TERM $(_processes | awk -v root=$$ '
    { parent[$1] = $2; mask[$1] = NF > 30 ? $31 : 6 }
    END {
      for (pid in parent) {
        depth = 1
        for (at = parent[pid]; at in parent && at != root && depth < 999; at = parent[at]) depth++
        ignored = mask[pid]
        if (at == root && ('"$1"')) print pid
      }
    }') 2>/dev/null
}

_interrupt() {
  trap '' INT TERM HUP QUIT PIPE
  IFS=$_blank _signal=$1
  if [ -n "$_tmp" ]; then
    : >"$_tmp/stop"
    [ "$1" = PIPE ] || : >"$_tmp/interrupted"
  fi
  # Under -j each command has a subshell above it. Without a launcher, SIGTERM stands in for what they ignore.
  case $1:${_job_pipe:+parallel}:$_launcher in
    TERM::*) _terminate 'depth == 1' ;;
    TERM:*) _terminate 'depth <= 2' ;;
    INT:parallel:) _terminate 'int(ignored / 2) % 2' ;;
    QUIT:parallel:) _terminate 'int(ignored / 4) % 2' ;;
  esac
  [ "$1" = PIPE ] || _delete_all_half_made
  # A job that does not end must not keep the script from a second signal.
  _signalled_at=$(date +%s)
  trap _interrupt_again INT TERM HUP QUIT
  _stop_asking
  _await_jobs
  [ "$1" != PIPE ] || _forget_finished_jobs
  _die
}

_interrupt_again() {
  _was_woken=1
  [ "$(date +%s)" -le $((_signalled_at + 1)) ] || _die
}

_await_jobs() {
  _was_woken=1
  while [ -n "$_was_woken" ]; do
    _was_woken=''
    wait
  done
}

_forget_finished_jobs() {
  [ -n "$_job_pipe" ] || return 0
  echo end >&8
  while read -r _count _old <&8 && [ "$_count" != end ]; do
    [ "$_old" != 0 ] || _deactivate "$_count"
  done
}

_die() {
  trap '' INT TERM HUP QUIT PIPE
  _delete_all_half_made
  _clean_up
  trap - "$_signal"
  # make leaves no core file either.
  [ "$_signal" != QUIT ] || exit 1
  kill -s "$_signal" $$
  exit 2
}

_clean_up() {
  trap - EXIT
  [ -z "$_asking" ] || _take_answer
  _return_slots 0
  [ -z "$_tmp" ] || rm -rf "$_tmp"
}

_leave() {
  [ "$_running" -eq 0 ] || { : >"$_tmp/stop" && _say '*** Waiting for unfinished jobs....' >&2; }
  while [ "$_running" -gt 0 ]; do _hear_of_job; done
  _stop_asking
  wait
  _clean_up
  [ -z "$_entered" ] || _say "Leaving directory '$_entered'"
  exit "$1"
}

_may_export() {
  _hide_blanks "$1"
  case "$_exportable " in *" $it "*) ;; *) _exportable="$_exportable $it" ;; esac
}

_prepare_exports() {
  set -- '' '' $_exportable
  _exports="export MAKELEVEL=$((_level + 1))" _export_words=" MAKELEVEL=$((_level + 1))" _odd_exports='' _seen=''
  shift 2
  while [ $# -gt 0 ]; do
    case "$_seen " in *" $1 "*) ;; *) _seen="$_seen $1" && _export_one "$1" ;; esac
    shift
  done
}

_is_exported() {
  eval "_old=\$_gm$_k"
  case $1:$_meta:$_old in
    *:*x*:*) ;;
    *::*) return 1 ;;
    *:*:*x*) ;;
    *:*:*n*) return 1 ;;
    SHELL:*) return 1 ;;
    *:4*:*) [ -n "${_k##9*}" ] ;;
    *:[!0]*:*) [ -n "${_export_all:+${_k##9*}}" ] ;;
    *) return 1 ;;
  esac
}

_find_exported() {
  _find "$1"
  _is_exported "$1"
}

_export_one() {
  [ "$1" != MAKELEVEL ] || return 0
  if ! _find_exported "$1"; then
    case $1 in SHELL | UID | EUID | PPID) ;; "$_k") _exports="$_exports; unset $1" ;; esac
    return
  fi
  case $_meta in [13]*x*) return ;; esac
  _value "$1"
  _quote "$1=$it"
  case $1 in
    [!A-Za-z_]* | *[!A-Za-z0-9_]*) _odd_exports="$_odd_exports $_q" ;;
    # Some shell or other keeps these for itself, or acts on an assignment.
    UID | EUID | GID | EGID | USERNAME | GROUPS | PPID | PGRP | USER_ID | SHELLOPTS | BASHOPTS | BASHPID | OPTIND | ARGC | RANDOM | \
      SECONDS | LINENO | LINES | COLUMNS | HISTSIZE | HISTCMD | TMOUT | MAILCHECK | KSH_VERSION | PIPESTATUS) _odd_exports="$_odd_exports $_q" ;;
    *) _exports="$_exports; export $_q" _export_words="$_export_words $1='${_q#*=}" ;;
  esac
}

_hide_blanks() {
  case $1 in *[\ $_tab]*) ;; *) it=$1 && return ;; esac
  _subst_short ' ' "$_space" "$1"
  _subst_short "$_tab" "$_tabbed" "$it"
}

_show_blanks() {
  _n=$1
  case $1 in *[$_space$_tabbed]*) ;; *) return ;; esac
  set -- "$1" "$it"
  _subst_short "$_space" ' ' "$1"
  _subst_short "$_tabbed" "$_tab" "$it"
  _n=$it it=$2
}

_unescape() {
  it=$1
  case $1 in *\\*) ;; *) return ;; esac
  for _mark in " $_space" "$_tab$_tabbed" :: ';;'; do
    _subst_short "\\${_mark%?}" "$_field" "$it"
    # Backslashes before an escaped mark stand in pairs.
    while :; do
      case $it in *"\\\\$_field"*) _subst_short "\\\\$_field" "$_field$_record" "$it" ;; *) break ;; esac
    done
    while :; do
      case $it in *"$_field$_record"*) _subst_short "$_field$_record" "\\$_field" "$it" ;; *) break ;; esac
    done
    _subst_short "$_field" "${_mark#?}" "$it"
  done
}

_glob() {
  case $1 in \~ | \~/*) set -- "$HOME${1#?}" ;; esac
  _show_blanks "$1"
  set -- "$_n"
  set +f
  IFS=''
  set -- "$1" $1
  IFS=$_blank
  set -f
  _pattern_text=$1
  shift
  [ -e "$1" ] || [ -h "$1" ] || return 0
  _emit_matches "$@"
}

_emit_matches() {
  case $#:${_locale:-${LC_COLLATE:-${LANG:-C}}} in 1:* | *:C | *:C.* | *:POSIX) ;; *)
    it=$(printf '%s\n' "$@" | env LC_ALL="$_locale" sort) && IFS=$_nl && set -- $it
    IFS=$_blank
    ;;
  esac
  for _w; do
    _hide_blanks "$_w"
    _emit "$it"
  done
}

_exists() {
  [ -e "$1" ] && return
  return 1
}

_names() {
  case $1 in *[\\*?[~]* | *./*) ;; *) it=$1 && return ;; esac
  _unescape "$1"
  for _name in $it; do
    while :; do
      case $_name in ./*[!/]*) _name=${_name#./}; _name=${_name#"${_name%%[!/]*}"} ;; *) break ;; esac
    done
    case $_name in
      *[*?[]* | \~*)
        set -- "${#_whole} ${#_piece}"
        _glob "$_name"
        case $_name in \~ | \~/*) _name=$HOME${_name#?} ;; esac
        [ "$1" = "${#_whole} ${#_piece}" ] || continue
        ;;
    esac
    _emit "$_name"
  done
  _emitted
}

# Like make, which lists a folder once, it gives the same answer each time it is asked the same.
wildcard() {
  _unescape "$1"
  set -- '' $it
  shift
  _matches=''
  for _name; do
    _key "$_name"
    _cache=_wild_$_k
    eval "it=\${$_cache-/}"
    if [ "$it" = / ]; then
      _glob "$_name"
      _emitted
      case $_name in *[*?[]*) eval "$_cache=\$it" ;; esac
    fi
    _matches=$_matches${it:+ $it}
  done
  _show_blanks "${_matches# }"
  it=$_n
}

_real() {
  while [ -h "$1" ]; do
    case $1 in */*) cd -P -- "${1%/*}/" || return ;; esac
    set -- "$(ls -ld -- "${1##*/}")" "${1##*/}"
    set -- "${1#*" $2 -> "}"
  done
  [ -d "$1" ] && cd -P -- "$1" && pwd -P && return
  case $1 in */*) cd -P -- "${1%/*}/" || return ;; esac
  printf '%s\n' "${PWD%/}/${1##*/}"
}

_newer() {
  [ "$1" -nt "$2" ] && return 0
  [ "$2" -nt "$1" ] && return 1
  [ -n "$_clock" ] || _probe_clock
  case $1 in /*) ;; *) set -- "./$1" "$2" ;; esac
  case $2 in /*) ;; *) set -- "$1" "./$2" ;; esac
  case $_clock in
    shell) return 1 ;;
    find) [ -n "$(command find -L "$1" -prune -newer "$2")" ] ;;
    stat) test "$(TZ=UTC0 stat -Lc %y "$2")" \< "$(TZ=UTC0 stat -Lc %y "$1")" ;;
  esac
}

_probe_clock() {
  _scratch
  _clock=shell
  touch -d 2001-01-01T00:00:00.1 "$_tmp/early" 2>/dev/null && touch -d 2001-01-01T00:00:00.2 "$_tmp/late" || _clock='find'
  [ "$_tmp/late" -nt "$_tmp/early" ] && return 0
  _clock='find'
  [ ! -e "$_tmp/late" ] || [ -z "$(find "$_tmp/late" -newer "$_tmp/early")" ] || return 0
  ! stat -c %y . >/dev/null 2>&1 || _clock='stat'
}

_adapt_to_shell() {
  [ -z "$YASH_VERSION" ] || ! (eval 'set +o forlocal') 2>/dev/null || eval 'set +o forlocal'
  [ -z "$ZSH_VERSION" ] || FUNCNEST=-1
  test a \< b 2>/dev/null || eval 'test() { if [ "$#$2" = "3<" ]; then [[ $1 < $3 ]]; else [ "$@" ]; fi; }'
}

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

warning() {
  _say "$1" >&2
  it=
}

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

_scratch() {
  [ -z "$_tmp" ] || return 0
  for _tmp in "${TMPDIR:-/tmp}/mk2ts.$$" "${TMPDIR:-/tmp}/mk2ts.$$.$PPID" "/tmp/mk2ts.$$.0" "$PWD/.mk2ts.$$"; do
    case $_tmp in /*) ;; *) _tmp=$PWD/$_tmp ;; esac
    mkdir -m 700 "$_tmp" 2>/dev/null && return 0
  done
  _tmp=''
  _stop "cannot make a temporary folder"
}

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

_open_inherited_server() {
  _inherited_address
  case $_address in
    fifo:*) _open_server "${_address#fifo:}" && return ;;
    [0-9]*,[0-9]*) _open_inherited_pipe && return ;;
  esac
  _open_server "$MK2TS_JOBS"
}

_open_server() {
  [ -p "$1" ] && (exec 7<>"$1") 2>/dev/null || return
  exec 7<>"$1"
  _server=$1
}

_open_inherited_pipe() {
  [ -p "/dev/fd/${_address#*,}" ] && _open_server "/dev/fd/${_address%,*}" || return
  _server=/dev/fd/7
  [ "$_address" != 3,4 ] || exec 3<&- 4<&-
}

_join_job_server() {
  _inherited_address
  if [ -n "$_own_limit" ] || [ "$_jobs" -eq 1 ]; then
    [ -z "$_own_limit" ] || [ -z "$_address" ] || warning "warning: -j$((_jobs % 9999)) forced in submake: resetting jobserver mode."
    unset MK2TS_JOBS
  elif ! _open_inherited_server && [ -n "$_address" ]; then
    warning "warning: jobserver unavailable: using -j1.  Add '+' to parent make rule."
    _jobs=1
  fi
  _inherited_server=$_server
  _choose_address
}

_choose_address() {
  [ "$_address" != "fifo:$_server" ] || return 0
  if [ -e /dev/fd/3 ] || [ -e /dev/fd/4 ]; then _address=7,7 _ends='7<&7'; else _address=3,4 _ends='3<&7 4>&7 7<&-'; fi
}

_serve_slots() {
  [ -z "$_server" ] && [ "$_all_slots" -gt 1 ] && [ "$_all_slots" -lt 9999 ] || return 0
  _scratch
  export MK2TS_JOBS="$_tmp/jobs"
  mkfifo "$MK2TS_JOBS" && _open_server "$MK2TS_JOBS" || _stop "cannot make a named pipe for -j"
  _count=$_all_slots
  while [ $((_count -= 1)) -gt 0 ]; do _tokens=$_tokens$_nl; done
  _return_slots "$_running"
}

_await_slot() {
  while [ "$_running" -ge "$_jobs" ]; do _reap; done
  while [ -n "$_server" ] && [ "$_running" -gt ${#_tokens} ]; do
    [ -n "$_asking" ] || _ask_for_slot
    _reap
  done
}

_ask_for_slot() {
  _asking=1
  {
    trap '' INT TERM HUP QUIT
    _wait_for_token
    echo answered >&8
  } >/dev/null 2>&1 &
}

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

_return_slots() {
  while [ ${#_tokens} -gt "$1" ]; do
    printf %s "${_tokens%"${_tokens#?}"}" >&7
    _tokens=${_tokens#?}
  done
}

_stop_asking() {
  [ -n "$_asking" ] || return 0
  : >"$_tmp/withdrawn"
  { read -r _part <"$_tmp/waiter" && kill -s KILL "$_part"; } 2>/dev/null
}

_pass_slots_on() {
  [ -n "$_ends" ] || return 0
  _part=${MAKEFLAGS%% -- *}
  MAKEFLAGS="$_part --jobserver-auth=$_address${MAKEFLAGS#"$_part"}"
}

_start_recipe() {
  ! _flag why || _say "making '${1#*/}' because $_why"
  set -- "$1" "$2" "$3" "$4" "$5" "$6" "$_time"
  _await_slot
  _time=$7
  _enter_target "$1" "$3" "$5" "$2"
  eval "_expand_recipe \"\$_recipe$4\""
  _scopes='' _silent='' _forgive=''
  _k=${1%%/*}
  _k=${_k%_b[0-9]*}
  ! _flag s && ! _marked SILENT "$_k" || _silent=@
  ! _flag i && ! _marked IGNORE "$_k" || _forgive=-
  _job=$((_job_count += 1))
  [ -n "$_commands" ] || _plain_commands=1
  eval "_job$_job=\$1 _job_files$_job=\${6:-\$1} _job_plain$_job=\$_plain_commands"
  [ -n "$_commands" ] || { _end_job "$_job" 0 && return; }
  _started=$((_started + 1)) _compared=''
  _prepare_launcher
  case $_commands in *+* | *[Mm][Aa][Kk][Ee]*) _serve_slots ;; esac
  _first_job=${_first_job:-$_job}
  [ "$_first_job" -ne "$_job" ] || : >"$_tmp/$_job"
  _note_times "$_job" "${6:-$1}"
  _active="$_active $_job "
  if [ "$_jobs" -eq 1 ]; then
    eval "$_commands :"
    _end_job "$_job" $?
  else
    _launch "$1"
  fi
}

_launch() {
  [ -n "$_job_pipe" ] || _open_job_pipe
  eval "_state${1%%/*}=p"
  _running=$((_running + 1))
  {
    # With a trap, this subshell waits for its command and still reports.
    trap '_ending=1' INT TERM HUP QUIT
    trap '_ending=1; kill -s PIPE $$' PIPE
    [ ! -e "$_tmp/stop" ] && eval "$_commands :"
    echo "$_job $?" >&8
  } <&5 &
}

_open_job_pipe() {
  _job_pipe=$_tmp/done
  mkfifo "$_job_pipe" || _stop "cannot make a named pipe for -j"
  exec 8<>"$_job_pipe"
}

_reap() {
  _return_slots $((_running - (_running > 0)))
  ! _hear_of_job || _end_job "$_count" "$_old"
}

_hear_of_job() {
  read -r _count _old <&8 || return
  [ "$_count" != answered ] || { _take_answer; return 1; }
  _running=$((_running - 1))
}

_deactivate() {
  case $_active in *" $1 "*) _active=${_active%" $1 "*}${_active#*" $1 "} ;; esac
}

_end_job() {
  _deactivate "$1"
  eval "set -- \"\$_job$1\" $2 \"\$_job_plain$1\"; unset _job$1 _job_files$1 _job_plain$1"
  _show_blanks "${1#*/}"
  eval "_old=\$_PHONY_${1%%/*}"
  if [ "$2" -ne 0 ]; then
    _finish "$1" f
    [ "$2" -ne 3 ] || _stop '' 1
    _status=2
    _flag k || _stop ''
  elif [ -n "$_pretending" ] && [ -n "$3" ]; then
    [ -n "$_old" ] || ! _flag t || _touch "$_n"
    _finish "$1" n
  elif [ -z "$_old" ] && [ -e "$_n" ]; then
    _finish "$1" d
  else
    _finish "$1" n
  fi
}

_touch() {
  _flag s || _print "touch $1"
  _flag n || touch -- "$1" || _stop ''
}

_postpone() {
  _last=''
  for _w in $1; do
    _w=${_w#[|+]}
    case $_w in */*) eval "[ \"\$_state${_w%%/*}\" != p ]" || _last=${_w%%/*} ;; esac
  done
  [ -n "$_last" ] || return
  shift
  _quote_all "$@"
  eval "_state${1%%/*}=p _postponed${1%%/*}=\$_code _waiters$_last=\"\$_waiters$_last ${1%%/*}\""
}

_await() {
  for _w in $1; do
    _w=${_w#[|+]}
    case $_w in */*) _await_one "${_w%%/*}" ;; esac
  done
}

_await_one() {
  while eval "[ \"\$_state$1\" = p ]"; do
    if [ -n "$_ready" ]; then
      _ready=${_ready# }
      _k=${_ready%% *}
      _ready=${_ready#"$_k"}
      eval "eval \"_settle \$_postponed$_k\""
    else
      _reap
    fi
  done
}

_print_help() {
  cat <<EOF
Usage: sh $_self [FLAG...] [NAME=value...] [GOAL...]
  --list  show tasks and variables    --why  say why each target is made     -j [N]  run N jobs at once
  -n  print commands, run none        -k  keep going after a failure         -i  ignore failures
  -s  do not print commands           -B  make everything                    -t  touch instead of making
  -q  exit with 1 if out of date      -C DIR, -f FILE  use another script    -w  print the folder
EOF
}

_list_tasks() {
  while [ $((_batch += 1)) -le "${_batches:-0}" ]; do eval "_all_targets=\$_all_targets\$_targets$_batch"; done
  for _w in $_all_targets $_some_targets; do
    eval "_rest=\$_rules${_w%%/*} _old=\$_PHONY_${_w%%/*}"
    _text='' _part=''
    IFS=$_record
    for _one in ${_rest%?}; do
      _count=${_one%%"$_field"*}
      eval "[ -z \"\$_about$_count\" ] && [ -n \"\$_part\" ] || _part=\$_section$_count; _text=\${_about$_count:-\$_text}"
    done
    IFS=$_blank
    _show_blanks "${_w#*/}"
    case $_old$_text:$_n in *:.* | :*[./]*) ;; *) printf '%s\t%s\t%s\n' "${_part:-Tasks}" "$_n" "$_text" ;; esac
  done
}

_print_list() {
  _list_tasks | awk -F '\t' '
    { section[NR] = $1; name[NR] = $2; about[NR] = $3; if (length($2) > width && length($2) <= 32) width = length($2) }
    END {
      for (i = 1; i <= NR; i++) if (!shown[section[i]]++) {
        print section[i] ":"
        for (j = i; j <= NR; j++) if (section[j] == section[i]) print (about[j] == "" ? "  " name[j] : sprintf("  %-" width "s  %s", name[j], about[j]))
      }
    }'
  [ -z "$_inputs" ] || echo Variables:
  for _name in $_inputs; do
    _find "$_name"
    case $_meta in *f*) ;; 2*) _name="$_name${_text:+ = $_text}" ;; esac
    printf '  %s\n' "$_name"
  done
}

_suggest() {
  it=$(_list_tasks | _goal=$1 awk -F '\t' '
    function least(a, b) { return a < b ? a : b }
    BEGIN { goal = ENVIRON["_goal"]; best = least(2, length(goal) / 2) + 0.5 }
    {
      for (j = 0; j <= length($2); j++) row[0, j] = j
      for (i = 1; i <= length(goal); i++) for (j = 0; j <= length($2); j++)
        row[i, j] = j ? least(least(row[i - 1, j], row[i, j - 1]) + 1, row[i - 1, j - 1] + (substr(goal, i, 1) != substr($2, j, 1))) : i
      if (row[length(goal), length($2)] < best) { best = row[length(goal), length($2)]; name = $2 }
    }
    END { print (name == "" ? "--list shows the tasks." : "Did you mean \047" name "\047?") }')
  _say "'$1' is unknown. $it" >&2
}

_initialise() {
  _boot
  _self=${0##*/} _level=${MAKELEVEL:-0} _first_folder=$PWD _key_folder=$_field _origin=2 _status=0
  _jobs=1 _running=0 _job_count=0 _started=0 _rule_count=0 _file_count=0 _depth=0 _argc=0 _held=0 _nesting=0 _safe_nesting=32 _all_slots=1
  case $_level in *[!0-9]*) _level=0 ;; esac
  # dash finds a variable the faster the earlier it was made, so the busy ones come before those of the targets.
  for _w in always compared newest phony circular forgiving longest members maker needs need stem late one time why kept n old rest code count \
    deep own scopes whole piece shared output stem_text to from converted_names k pre post wild meta text outer; do
    eval "_$_w=''"
  done
}

_import_environment() {
  eval "set -- $_environment"
  while [ $# -gt 0 ]; do
    case $1 in
      SHELL) as_default lazy SHELL /bin/sh && _gmSHELL=2r ;;
      MAKE_RESTARTS | MK2TS_RESTARTED) ;;
      PWD) _gmPWD=1rx _gvPWD=$PWD ;;
      [!A-Za-z_]* | *[!A-Za-z0-9_]*) _origin=1 && exported assign_text "$1" '=' "$2" ;;
      *) case $2 in *\$*) _origin=1 && exported assign_text "$1" '=' "$2" ;; *) eval "_gm$1=1rx _gv$1=\$2" ;; esac ;;
    esac
    shift 2
  done
  is_set SHELL || as_default lazy SHELL /bin/sh
  as_default assign .SHELLFLAGS -c
}

_define_initial_variables() {
  _import_environment
  assign CURDIR "$PWD"
  _gmMAKELEVEL=1x _gvMAKELEVEL=$_level
  _show_blanks "${_goals# }"
  [ -z "$_goals" ] || as_default assign MAKECMDGOALS "$_n"
  _assign_arguments
  [ -z "$it" ] || _gmMAKEOVERRIDES=1x _gvMAKEOVERRIDES=$it
  _publish_flags
  _absolute "${_file:-$_script}"
  [ "$_path" != "$_script" ] || _file=${makefile%% *}
  [ -z "$_restarts" ] || as_default assign MAKE_RESTARTS "$_restarts"
  return 0
}

_finish_reading() {
  _all_slots=$_jobs
  _publish_flags finished
  _index_patterns
  ! _flag n && ! _flag t && ! _flag q || _pretending=1
  ! _flag B || _always=1
}

_enter_folder() {
  case $0 in */*) _path=$0 ;; *) _path=./$0 ;; esac
  if [ -h "$_path" ]; then _script=$(CDPATH='' _real "$_path"); else CDPATH='' cd -P "${_path%/*}/" && _script=${PWD%/}/$_self; fi
  CDPATH='' cd -P "${_script%/*}/${folder:-.}" || exit 2
  _home=$PWD _self=${_script##*/}
  if _flag as-make || [ -n "$_directory$_file" ]; then
    cd "$_first_folder" && CDPATH='' cd -P -- "${_directory:-.}" 2>/dev/null || _stop "$_directory: No such file or directory"
  fi
  _absolute "$_home/${makefile%% *}"
  _part=$_path
  _absolute "$_file"
  case $_file:$_path in
    :"$_home") case $makefile in GNUmakefile | [Mm]akefile) ;; *) ! _flag as-make ;; esac ;;
    ?*:"$_part" | ?*:"$_script") ;;
    *) false ;;
  esac || _hand_over "$@"
  _converted=" $makefile"
  for _w in $makefile; do _converted_names="$_converted_names ${_w##*/} "; done
}

_make_goals() {
  if [ -z "$_goals" ]; then
    get .DEFAULT_GOAL
    _names "$it"
    set -- $it
    [ $# -gt 0 ] || _stop "No targets"
    [ $# -eq 1 ] || _stop ".DEFAULT_GOAL contains more than one target"
    _goals=$1
  fi
  for _w in $_goals; do
    case $_w in ./?*) _w=${_w#./} ;; esac
    _emit_words "$_w"
  done
  _emitted
  _needs=$it
  set -- $_needs
  for _goal; do _make_goal "$_goal" "$_started"; done
  [ "$_jobs" -eq 1 ] && return
  _await "$*"
  for _goal; do _report_goal "$_goal" 0; done
}

_make_goal() {
  eval "_old=\$_state${1%%/*} _rest=\$_rules${1%%/*}\$_PHONY_${1%%/*}"
  case $_old in '' | i) _update "$1" '' '' ;; esac
  [ "$_jobs" -gt 1 ] || _report_goal "$@"
}

_report_goal() {
  eval "_old=\$_state${1%%/*}"
  if [ "$_old" = f ]; then
    _say "Target '${1#*/}' not remade because of errors." >&2
  elif [ "$_started" -eq "$2" ] && ! _flag s && ! _flag q && ! _marked SILENT; then
    _show_blanks "${1#*/}"
    if [ "$_old" = d ]; then _say "'$_n' is up to date."; else _say "Nothing to be done for '$_n'."; fi
  fi
}

main() {
  _initialise
  _restarts=${MAKE_RESTARTS##*[!0-9]} _restarted=$MK2TS_RESTARTED
  unset MAKE_RESTARTS MK2TS_RESTARTED
  _quote_all "$@"
  _arguments=$_code
  settings
  _read_makeflags "$GNUMAKEFLAGS"
  _read_makeflags "$MAKEFLAGS"
  _read_arguments "$@"
  ! _flag h || { _print_help && exit; }
  _enter_folder "$@"
  _join_job_server
  _catch_signals
  _flag s || [ "$_level$_directory" = 0 ] || _flags="$_flags w"
  ! _flag no-print-directory || _drop_flag w
  ! _flag w || _entered=$PWD
  [ -z "$_entered" ] || [ -n "$_restarted" ] || _say "Entering directory '$PWD'"
  _define_initial_variables
  ! is_set MAKEFILES || refuse "MAKEFILES names makefiles that were not converted"
  declarations
  _finish_reading
  ! _flag list || { _print_list && _leave 0; }
  _make_goals
  _leave "$_status"
}

_read_arguments() {
  _ended=''
  while [ $# -gt 0 ]; do
    _word=$1
    shift
    case $_ended$_word in
      --) _ended=1 && continue ;;
      "$_ended-") continue ;;
      --*) _long_option "$_word" ;;
      -?*) _rest=${_word#-?}; _option=${_word%"$_rest"}; _option=${_option#-} ;;
      *=*) _quote "$_word" && _assignments="$_assignments $_q" && continue ;;
      *) [ -n "$_inherited" ] || { _hide_blanks "$_word" && _goals="$_goals $it"; } && continue ;;
    esac
    case $_option:$_rest:$1 in j::*[!0-9]* | j::) ;; [CfWj]::*) _rest=$1 && { [ $# -eq 0 ] || shift; } ;; esac
    case $_option in
      j) _jobs=${_rest:-9999} && { [ -n "$_inherited" ] || _own_limit=1; } ;;
      C) [ -n "$_inherited" ] || case $_rest in /*) _directory=$_rest ;; *) _directory=${_directory:-.}/$_rest ;; esac ;;
      f) [ -n "$_inherited" ] || _file=${_file:-$_rest} _file_count=$((_file_count + 1)) ;;
      W) _key "$_rest" && eval "_state$_k=n" ;;
      [lO] | jobserver-auth | jobserver-fds) ;;
      no-silent) _drop_flag s ;;
      [nksqiBtwerRhS] | no-print-directory | warn-undefined-variables | list | why | as-make)
        _flags="$_flags $_option"
        [ -z "$_rest" ] || set -- "-$_rest" "$@"
        ;;
      E | eval | trace) refuse "unrecognized option '$_word'" ;;
      [dpLvoI] | debug | version) [ -n "$_inherited" ] || refuse "unrecognized option '$_word'" ;;
      *) [ -n "$_inherited" ] || _stop "unrecognized option '$_word'" ;;
    esac
    case $_jobs in *[!0-9]* | 0*) _jobs=1 && _stop "-j requires a positive integer argument" ;; esac
    case $_option in S) _drop_flag k ;; R) _flags="$_flags r" ;; esac
  done
}

_long_option() {
  _option=${1%%=*}
  _rest=${1#"$_option"}
  _rest=${_rest#=} _option=${_option#--}
  for _w in n=just-print n=dry-run n=recon k=keep-going S=no-keep-going S=stop s=silent s=quiet q=question i=ignore-errors \
    B=always-make t=touch j=jobs C=directory f=file f=makefile w=print-directory e=environment-overrides r=no-builtin-rules \
    R=no-builtin-variables W=what-if W=new-file W=assume-new l=load-average O=output-sync h=help; do
    [ "${_w#??}" != "$_option" ] || _option=${_w%=*}
  done
}

_read_makeflags() {
  _subst_short "\\\\" "$_field" "$1"
  _subst_short '$$' '$' "$it"
  _subst_short '\ ' "$_space" "$it"
  _subst_short "\\$_tab" "$_tabbed" "$it"
  _subst_short "$_nl" "$_record" "$it"
  set --
  for _w in $it; do
    _subst_short "$_field" "\\" "$_w"
    _subst_short "$_record" "$_nl" "$it"
    _show_blanks "$it"
    case $#$_n in 0*[!A-Za-z]*) ;; 0*) _n=-$_n ;; esac
    set -- "$@" "$_n"
  done
  _inherited=yes
  _read_arguments "$@"
  _inherited=''
}

_assign_arguments() {
  eval "set -- $_assignments"
  _assignments='' _passed_on=''
  for _word; do
    _name=${_word%%=*} _operator='='
    case $_name in *!) refuse "'$_word' runs a command" ;; *[:+?]) _operator=${_name#"${_name%?}"}= _name=${_name%?} ;; esac
    trim "${_name%:}"
    [ -n "$it" ] || _stop "empty variable name"
    _name=$it _origin=4 _rest=${_word#*=}
    _subst_short "\\" "\\\\" "$_word"
    _subst_short ' ' '\ ' "$it"
    _subst_short '$' '$$' "$it"
    case $_operator$_passed_on in =*) _drop_passed_on "$_name" ;; esac
    _passed_on="$it$_record$_passed_on"
    assign_text "$_name" "$_operator" "${_rest#"${_rest%%[!$_blank]*}"}"
  done
  _subst_short "$_record" ' ' "${_passed_on%?}"
}

_drop_passed_on() {
  _passed_on=$_record$_passed_on
  case $_passed_on in *"$_record$1="*) _part=${_passed_on#*"$_record$1="}; _passed_on=${_passed_on%%"$_record$1="*}$_record${_part#*"$_record"} ;; esac
  _passed_on=${_passed_on#?}
}

_publish_flags() {
  _part=''
  for _w in B e i k n q r R s t w; do ! _flag $_w || _part=$_part$_w; done
  case $1:$_jobs:$_server in
    :* | *:1:*) ;;
    *:9999:) _part="$_part -j" ;;
    *) _subst_short ' ' '\ ' "$_address" && _part="$_part -j${_jobs#9999} --jobserver-auth=$it" ;;
  esac
  for _w in no-print-directory warn-undefined-variables; do ! _flag $_w || _part="$_part --$_w"; done
  case $_part in '' | ' '*) _gvMFLAGS=${_part# } ;; *) _gvMFLAGS=-$_part ;; esac
  _gvMAKEFLAGS=$_part _gmMFLAGS=2rx
  case $_gmMAKEFLAGS in *n*) _gmMAKEFLAGS=2rn ;; *) _gmMAKEFLAGS=2rx ;; esac
  [ -z "$1" ] || ! is_set MAKEOVERRIDES || { get MAKEOVERRIDES && _gvMAKEFLAGS="$_gvMAKEFLAGS -- $it"; }
  _may_export MAKEFLAGS
  _may_export MFLAGS
}

_add_pattern() {
  _code='' _plain=''
  for _w in $_outputs; do
    _pattern "$_w"
    if [ -n "$_wild" ]; then _code="$_code $_pre$_field$_post"; else _plain="$_plain $_pre"; fi
    [ -z "$_plain" ] || [ -z "$_code" ] || [ -z "$_wild" ] || break
    [ -z "$_plain" ] || [ -z "$_code" ] || _stop "mixed implicit and normal rules"
  done
  if [ -n "$_plain" ]; then
    if [ -n "$_code" ]; then warning "*** mixed implicit and normal rules: deprecated syntax"; else _outputs=$_plain; fi
    return 1
  fi
  [ -z "$_static" ] || _stop "mixed implicit and static pattern rules"
  eval "_pattern_outputs$_rule_count=\$_code _pattern_normal$_rule_count=\$_normal _pattern_after$_rule_count=\$_after"
  eval "strip \"\$_outputs : \$_normal \$_after \${_later$_rule_count:+$_rule_count}\""
  _key "$it"
  eval "_old=\$_shape$_k"
  if [ -n "$_old" ]; then
    [ -z "$1" ] || return 0
    _patterns="$_patterns "
    _patterns="${_patterns%" $_old "*} ${_patterns#*" $_old "}"
  fi
  eval "_shape$_k=$_rule_count"
  _patterns="$_patterns $_rule_count"
}

_index_patterns() {
  _code="''" _test="''" _old=false
  for _count in $_patterns; do
    eval "_rest=\${_recipe$_count:+\$_pattern_outputs$_count} _wild=\$_double$_count"
    for _w in $_rest; do
      [ "$_w$_wild" != "$_field" ] || { _old=: && continue; }
      _quote "${_w%"$_field"*}"
      _code="$_code|*$_q*"
      _quote "${_w#*"$_field"}"
      _code=$_code$_q
    done
  done
  eval "_may_fit() { case \$1 in $_code) ;; $_test) false ;; *) $_old ;; esac; }"
}

_candidates() {
  _found='' _specific=$2
  case ${1%/} in */*) _parent=${1%/}; _parent=${_parent%/*}/ ;; *) _parent='' ;; esac
  for _count in $_patterns; do
    eval "_rest=\$_pattern_outputs$_count"
    for _w in $_rest; do
      case $_w in */*) _part='' ;; *) _part=$_parent ;; esac
      _pre=$_part${_w%"$_field"*} _post=${_w#*"$_field"}
      case $1 in "$_pre"*"$_post") _stem=${1#"$_pre"}; _stem=${_stem%"$_post"} ;; *) continue ;; esac
      eval "_code=\$_recipe$_count _old=\$_pattern_normal$_count\$_pattern_after$_count _wild=\$_double$_count"
      if [ -z "$_part$_stem" ] || { [ -z "$_code" ] && [ -n "$_old" ]; }; then continue; fi
      # A rule that matches anything gives way to any other, unless it is terminal.
      if [ "$_w" != "$_field" ]; then _specific=1 _wild=1; fi
      _old=$((100000 + ${#_part} + ${#_stem})).$((100000 + ${#_found}))
      [ -z "$_code" ] || _found="$_found $_old${_wild:++}/$_count/$_part$_field$_stem"
    done
  done
  it=''
  [ -n "$_found" ] || return 0
  _sort $_found
  _emitted
  [ -z "$_specific" ] && return
  for _w in $it; do
    case ${_w%%/*} in *+) _emit "$_w" ;; esac
  done
  _emitted
}

_fill() {
  set -- "${1#*/}" "$2" "$3"
  set -- "${1%%/*}" "$2" "$3" "${1#*/}"
  set -- "$1" "$2" "$3" "${4%"$_field"*}" "${4#*"$_field"}"
  eval "_normal=\$_pattern_normal$1 _after=\$_pattern_after$1"
  _with_stem "$_normal" "$4" "$5"
  case $_normal in *[*?[]*) _names "$it" ;; esac
  _normal=$it
  _with_stem "$_after" "$4" "$5"
  _after=$it
  _count=$1 _stem=$4$5 _part=$4
}

_with_stem() {
  for _w in $1; do
    case $_w in *%*) _pattern "$_w" && _w=${_wild:+$2}$_pre${_wild:+$3}$_post ;; esac
    _emit "$_w"
  done
  _emitted
}

_available() {
  _show_blanks "$1"
  { _exists "$_n" || [ -h "$_n" ]; } && return
  _key "$1"
  eval "[ -n \"\${_rules$_k+known}\" ]" && return
  return 1
}

_search() {
  _candidates "${1#*/}" "$3"
  set -- "$1" "$2" "$it"
  for _choice in $3; do
    _fill "$_choice" "$1" "$2"
    for _name in $_normal $_after; do
      _available "$_name" || continue 2
    done
    _filled=$1
    return 0
  done
  return 1
}

_adopt_pattern() {
  set -- "$1" "$_needs" "$_stem"
  _links='' _filled=''
  eval "_choice=\$_link${1%%/*}"
  if [ -z "$_choice" ] && ! _search "$1" "$2"; then
    _needs=$2 _stem=$3 _maker=''
    return 1
  fi
  for _w in $_links; do
    eval "_link${_w%%/*}=\${_w#*\"\$_record\"}"
  done
  [ "$_filled" = "$1" ] || _fill "$_choice" "$1" "$2"
  set -- "$1" "$2" "$_count" "$_stem" "$_part"
  _need_words
  _needs="$it $2" _maker=$3 _stem=$4
  eval "_rest=\$_pattern_outputs$3"
  for _w in $_rest; do
    case $_w in */*) _w=${_w%"$_field"*}$4${_w#*"$_field"} ;; *) _w=$5${_w%"$_field"*}${4#"$5"}${_w#*"$_field"} ;; esac
  done
  return 0
}

_check_built_in_rules() {
  case $1 in
    *.h) return ;;
    *.c) set -- "${1%.c}" .c .y .l .w ;;
    *.o) set -- "${1%.o}" .o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .y .l ;;
    *) set -- "$1" '' .o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .sh ;;
  esac
  _stem_text=$1 _to=$2
  shift 2
  for _from; do
    [ -e "$_stem_text$_from" ] || continue
    _flag r && return
    _key "%$_to : %$_from" && eval "[ -n \"\$_shape$_k\" ]" && continue
    refuse "make would make '$_stem_text$_to' from '$_stem_text$_from' with a built-in rule"
  done
}

_enter_target() {
  _show_blanks "${1#*/}"
  target=$_n input='' inputs='' all_inputs='' newer='' order_only='' _seen=' '
  _show_blanks "$3"
  stem=$_n
  for _need in $2; do
    case $_need in [\|+.@]*) continue ;; esac
    _file_of "$_need"
    input=${input:-$_n} all_inputs="$all_inputs $_n"
    case $_seen in *" ${_need%%/*} "*) continue ;; esac
    _seen="$_seen${_need%%/*} " inputs="$inputs $_n"
  done
  for _need in $2; do
    case $_need in '|'*) _need=${_need#?} ;; *) continue ;; esac
    case $_seen in *" ${_need%%/*} "*) continue ;; esac
    _file_of "$_need"
    _seen="$_seen${_need%%/*} " order_only="$order_only $_n"
  done
  inputs=${inputs# } all_inputs=${all_inputs# } newer=${newer# } order_only=${order_only# }
  newer=$_record$_field
}

# Adds a command to the recipe. It runs in a shell of its own; @ hides it, - lets it fail, + runs it even under -n.
run() {
  case $1 in *"$_nl"*) run_lines "${1#"${1%%[!-@+ $_tab]*}"}" "${1%%[!-@+ $_tab]*}" ;; *) _add_command '' "$1" ;; esac
}

run_lines() {
  set -- "$1$_nl" "$2"
  while [ -n "$1" ]; do
    _cut_line "$1"
    set -- "$_rest" "$2"
    _add_command "$2" "$_line"
  done
}

_cut_line() {
  _line='' _rest=$1
  while :; do
    _line=$_line${_rest%%"$_nl"*} _rest=${_rest#*"$_nl"}
    set -- "${_line##*[!\\]}"
    [ $((${#1} % 2)) -eq 1 ] && [ -n "$_rest" ] || return 0
    _line=$_line$_nl
  done
}

_add_command() {
  case $2 in [!-@+\ $_tab]*) _part='' ;; @[!-@+\ $_tab]*) _part=@ ;; *) _part=${2%%[!-@+ $_tab]*} ;; esac
  [ "$_part" != "$2" ] || return 0
  case $2 in *[!-@+\\$_blank]*) ;; *"$_nl"*) return ;; esac
  set -- "$1$_part" "${2#"$_part"}"
  _quote "$2"
  _commands="$_commands _command '$1' $_q &&"
  case $1 in *+*) ;; *) _plain_commands=1 ;; esac
}

_expand_recipe() {
  _commands='' _plain_commands=''
  eval "$1"
  case $_commands in *"$_record$_field"*) _stop "\$newer was left out of this script; mk2ts --full-runtime writes all support code" 3 ;; esac
  _current_shell
  [ -z "$_commands" ] || case $_pretending:$_commands in :* | *"_command '"*+*) _prepare_exports ;; esac
}

look_up() {
  _check_built_in_variable "${1%%:*}"
  case $1 in *:*=*) ;; *) get "$1" && return ;; esac
  set -- "${1%%:*}" "${1#*:}"
  get "$1"
  substitute "$it" "${2%%=*}" "${2#*=}"
}

_check_built_in_variable() {
  case $1 in
    CO | [FP]C | F77 | GET | LINT | M2C | OBJC | TEX | TEXI2DVI | TANGLE | WEAVE | CTANGLE | CWEAVE | MAKEINFO | OUTPUT_OPTION) ;;
    MAKE_COMMAND | MAKE_HOST | MAKE_VERSION | COMPILE.* | LINK.* | LINT.* | LEX.* | YACC.* | PREPROCESS.*) ;;
    *) return 0 ;;
  esac
  _find "$1"
  [ -n "$_meta" ] || _flag R || refuse "make's own variable '$1' is not in this file"
}

reexpand() {
  set -- "$1" ''
  while :; do
    case $1 in *\$*) set -- "${1#*\$}" "$2${1%%\$*}" ;; *) it=$2$1 && return ;; esac
    case $1 in
      '' | \$*) set -- "${1#?}" "$2\$" && continue ;;
      \(*\)*) _name=${1%%\)*}; _name=${_name#?} && set -- "${1#*\)}" "$2" ;;
      \{*\}*) _name=${1%%\}*}; _name=${_name#?} && set -- "${1#*\}}" "$2" ;;
      *) _name=${1%"${1#?}"} && set -- "${1#?}" "$2" ;;
    esac
    case $_name in
      *[\$\(\{]* | [a-z]*[$_blank]*) false ;;
      A[RS] | ARFLAGS | C[CO] | CPP | CXX | [FP]C | LD | LEX | RM | YACC | MAKE | MAKE_* | OUTPUT_OPTION | COMPILE.* | LINK.*) _find "$_name" && [ -n "$_meta" ] ;;
    esac || refuse "'\$($_name)' in a value needs more of make than this file has"
    look_up "$_name"
    set -- "$1" "$2$it"
  done
}

assign_text() {
  case $3 in
    *\$*) with_text "$3" _declare "$2" "$1" from reexpand "$3" ;;
    *) _declare "$2" "$1" "$3" ;;
  esac
}

_emit_words() {
  for _w in $1; do
    _key "$_w"
    eval ": \${_rules$_k=}"
    _emit "$2$_k/$_w"
  done
}

_split_needs() {
  _names "${1%%\|*}"
  _normal=$it _after=''
  case $1 in *\|*) _names "${1#*\|}" && _after=$it ;; esac
}

_need_words() {
  _emit_words "$_normal"
  _emit_words "$_after" '|'
  _emitted
}

# TARGETS [about TEXT] [pattern P] [needs NAMES] [after NAMES] [needs_later FUNCTION] [grouped] [double_colon]
# [with VALUE]... [recipe FUNCTION]: declares how to make files; a % makes it a pattern.
rule() {
  _count=$((_rule_count += 1)) _outputs=$1 _wanted='' _static='' _grouped='' _captured=''
  shift
  while [ $# -gt 0 ]; do
    case $1 in
      about) eval "_about$_count=\$2" ;;
      pattern) _static=" $2" ;;
      needs) _wanted=$2 ;;
      after) _wanted="$_wanted|$2" ;;
      with) _quote "$2" && _captured="$_captured $_q" ;;
      recipe) eval "_recipe$_count=\$2\$_captured" ;;
      needs_later) eval "_later$_count=\$2\$_captured" ;;
      grouped) _grouped=1 && shift && continue ;;
      double_colon) eval "_double$_count=1" && shift && continue ;;
    esac
    shift 2
  done
  case "$_outputs $_wanted " in *[!\\][:\;]* | *[!\ ]\(*\)\ *) refuse "'$_outputs: $_wanted' holds more than file names" ;; esac
  _split_needs "$_wanted"
  _names "$_outputs"
  _outputs=$it
  case $_outputs in *%*)
    _add_pattern && return
    ;;
  esac
  _declare_targets
}

_declare_targets() {
  set -- $_outputs
  [ $# -gt 0 ] || return 0
  [ -n "$_static" ] || _need_words
  _shared=$it _stem=''
  for _output; do
    case $_output in .[A-Z]*) _declare_special "$_output" ;; esac
    _key "$_output"
    eval "_old=\$_rules$_k; _rules$_k=\$_old\$_rule_count\$_field\$_stem\$_field\$_shared\$_record"
    case $_old in '') _some_targets="$_some_targets $_k/$_output" ;; *) _check_override "$_output" "$_rule_count" ;; esac
  done
  [ ${#_some_targets} -lt 1000 ] || eval "_targets$((_batches += 1))=\$_some_targets _some_targets=''"
  is_set .DEFAULT_GOAL && return
  for _output; do
    case $_output in */* | [!.]*) _assign .DEFAULT_GOAL := '' "$_output" 2 _g && return ;; esac
  done
}

_check_override() {
  eval "[ -n \"\$_recipe$2\" ] && [ -z \"\$_double$2\" ]" || return 0
  IFS=$_record
  for _one in ${_old%?}; do
    _one=${_one%%"$_field"*}
    [ "$_one" != "$2" ] && eval "[ -n \"\$_recipe$_one\" ]" || continue
    for _w in overriding 'ignoring old'; do _say "warning: $_w recipe for target '$1'" >&2; done
    break
  done
  IFS=$_blank
}

_declare_special() {
  case ${1#.} in *[!A-Z_]*) return ;; esac
  eval "_special_${1#.}=1"
  for _w in $_shared; do
    _w=${_w#\|}
    eval "_${1#.}_${_w%%/*}=1 _limited_${1#.}=1"
  done
  return 0
}

_marked() {
  eval "[ -n \"\$_$1_$2\" ] || [ \"\$_special_$1:\$_limited_$1\" = 1: ]"
}

# Declares a task: a name that is not a file, and so is always out of date.
task() {
  rule .PHONY needs "$1"
  rule "$@"
}

_load() {
  eval "_rest=\$_rules${1%%/*}"
  _needs='' _stem='' _maker='' _late=''
  # zsh would find an empty word after the last separator.
  IFS=$_record
  for _one in ${_rest%?}; do
    _count=${_one%%"$_field"*} _one=${_one#*"$_field"}
    case $_one in "$_field"*) ;; *) _stem=${_one%%"$_field"*} ;; esac
    _one=${_one#*"$_field"}
    eval "_code=\$_recipe$_count"
    if [ -z "$_code" ]; then
      _needs="$_needs $_one"
    else
      # The rule with the recipe gives the first prerequisites, and the last recipe wins.
      _needs="$_one $_needs" _maker=$_count
    fi
  done
  IFS=$_blank
  return 0
}

_hand_over() {
  _part=${_file:-Makefile}
  _part=${_part##*/}
  _part=${_part%.mk}
  case $_part in GNUmakefile | [Mm]akefile) _part='' ;; esac
  case $_file in */*) _absolute "${_file%/*}" ;; *) _path=$PWD ;; esac
  _path=$_path/${_self%%.*}${_part:+.$_part}.${_self##*.}
  cd "$_first_folder" || exit 2
  if [ "$_file_count" -lt 2 ] && [ "$_path" != "$_script" ] && [ -f "$_path" ]; then
    set -- /bin/sh "$_path" "$@"
  else
    [ "$1" != --as-make ] || shift
    set -- make "$@"
    while :; do
      case :$PATH in *:*/mk2ts-make:*) _part=${PATH%%/mk2ts-make:*}; PATH=${_part%"${_part##*:}"}${PATH#*/mk2ts-make:} ;; *) break ;; esac
    done
    [ "$_jobs" -eq 1 ] || ! _open_inherited_server || { _choose_address && _pass_slots_on; }
  fi
  eval "unset LC_ALL; $_restore${_nl}exec \"\$@\" $_ends"
}

_emit() {
  _piece="$_piece $1"
  [ ${#_piece} -lt 1500 ] || _whole=$_whole$_piece _piece=''
}

_emitted() {
  it=$_whole$_piece _whole='' _piece=''
  it=${it# }
}

_recall() {
  _size=$((${#2} + ${#3} + ${#4}))
  [ "$_size" -gt 2000 ] && [ -z "$_recalling" ] || { _recalling='' && return 1; }
  set -- "_$1$_size" "$2$_field$3$_field$4" "$@"
  eval "[ \"\$2\" = \"\$_asked$1\" ] && it=\$_answer$1" && return
  _recalling=1
  "$3" "$4" "$5" "$6"
  eval "_asked$1=\$2 _answer$1=\$it"
}

trim_start() {
  it=${1#"${1%%[!$_blank]*}"}
}

trim_end() {
  it=$1
  while :; do
    case $it in *[$_blank]) it=${it%?} ;; *) return ;; esac
  done
}

trim() {
  trim_start "$1"
  trim_end "$it"
}

_pattern() {
  _pre='' _post=$1 _wild=''
  while :; do
    case $_post in *%*) ;; *) break ;; esac
    set -- "${_post%%%*}" ''
    _post=${_post#*%}
    while :; do
      case $1 in *\\\\) set -- "${1%??}" "$2\\" ;; *) break ;; esac
    done
    case $1 in *\\) _pre=$_pre${1%?}$2% && continue ;; esac
    _pre=$_pre$1$2 _wild=1
    return
  done
  _pre=$_pre$_post _post=''
}

_subst_short() {
  it=''
  while :; do
    case $3 in *"$1"*) ;; *) break ;; esac
    it=$it${3%%"$1"*}$2
    set -- "$1" "$2" "${3#*"$1"}"
  done
  it=$it$3
}

patsubst() {
  _recall patsubst "$@" && return
  _pattern "$2"
  set -- "$1" "$3" "$_pre" "$_post" "$_wild"
  _pattern "$1"
  if [ -z "$_wild" ]; then
    _replace_word "$_pre" "$3${5:+%}$4" "$2"
    return
  fi
  for _w in $2; do
    case $5$_w in
      1"$_pre"*"$_post") [ -z "$5" ] || { _w=${_w#"$_pre"} && _emit "$3${_w%"$_post"}$4" && continue; } ;;
    esac
    case $_w in "$_pre"*"$_post") [ -z "$3" ] || _emit "$3" ;; *) _emit "$_w" ;; esac
  done
  _emitted
}

_replace_word() {
  _rest=$3 it=''
  while :; do
    _w=${_rest%%[$_blank]*}
    _rest=${_rest#"$_w"}
    if [ "$_w" = "$1" ] && { [ -n "$_w" ] || [ -z "$_rest" ]; }; then it=$it$2; else it=$it$_w; fi
    [ -n "$_rest" ] || return 0
    it=$it${_rest%"${_rest#?}"} _rest=${_rest#?}
  done
}

substitute() {
  _pattern "$2"
  if [ -n "$_wild" ]; then patsubst "$2" "$3" "$1"; else patsubst "%$_pre" "%$3" "$1"; fi
}

strip() {
  set -- $1
  it=$*
}

_sort() {
  [ $# -gt 0 ] || return 0
  _pivot='' _low='' _high=''
  for _w; do
    test "$_pivot" \< "$_w" || { _pivot='' && break; }
    _pivot=$_w
  done
  if [ -n "$_pivot" ]; then
    _emit "$*"
    return
  fi
  eval "_pivot=\${$(($# / 2 + 1))}"
  for _w; do
    if test "$_w" \< "$_pivot"; then _low="$_low $_w"; elif [ "$_w" != "$_pivot" ]; then _high="$_high $_w"; fi
  done
  set -- "$_pivot" "$_high"
  _sort $_low
  _emit "$1"
  _sort $2
}

dirname() {
  for _w in $1; do
    case $_w in */*) _emit "${_w%/*}" ;; *) _emit . ;; esac
  done
  _emitted
}

notdir() {
  for _w in $1; do _emit "${_w##*/}"; done
  _emitted
}

_absolute() {
  case $1 in /*) ;; *) set -- "$PWD/$1" ;; esac
  IFS=/ _path=''
  for _step in $1; do
    case $_step in '' | .) ;; ..) _path=${_path%/*} ;; *) _path=$_path/$_step ;; esac
  done
  IFS=$_blank _path=${_path:-/}
}

_variable_key() {
  case $1 in
    '' | [!A-Za-z_]* | *[!A-Za-z0-9_]*) _key "$1" && _k=9$_k ;;
    *) _k=$1 ;;
  esac
}

_find() {
  _variable_key "$1"
  eval "_meta=\$_gm$_k _text=\$_gv$_k"
  [ -n "$_meta" ] || _find_automatic "$1"
}

_find_automatic() {
  _meta='' _text=''
  case ${target:+in}$1 in in[@\<^+?*\|%] | in[@\<^+?*%][DF]) _meta=6 ;; *) return 0 ;; esac
  case $1 in
    @*) _text=$target ;;
    \<*) _text=$input ;;
    ^*) _text=$inputs ;;
    +*) _text=$all_inputs ;;
    \?*) _text=$newer ;;
    \**) _text=$stem ;;
    \|) _text=$order_only ;;
  esac
  case $1 in ?D) dirname "$_text" && _text=$it ;; ?F) notdir "$_text" && _text=$it ;; esac
}

get() {
  _find "$1"
  _value "$1"
}

_value() {
  case $_meta in *[fi]*) ;; *) it=$_text && return ;; esac
  case $_busy in *"$_field$1 $_meta $_text$_field"*) _stop "Recursive variable '$1' references itself (eventually)" ;; esac
  set -- "$1" "$_busy"
  _busy="$_busy$_field$1 $_meta $_text$_field"
  _expand "$1"
  _busy=$2
}

_expand() {
  set -- "$1" "$_meta" "$_text" ''
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  case $2 in *f*) eval "$3" ;; *) it=$3 ;; esac
  it=$4$it _nesting=$((_nesting - 1))
}

# Makes each named variable's value available as $v_NAME.
use() {
  while [ $# -gt 0 ]; do
    get "$1"
    eval "v_$1=\$it"
    shift
  done
}

is_set() {
  _find "$1"
  [ -n "$_text" ]
}

_joined() {
  eval "$1"
  shift
  while [ $# -gt 0 ]; do
    set -- "$it" "$@"
    eval "$2"
    it="$1 $it"
    shift 2
  done
}

_as_code() {
  case $1 in *f*) _code=$2 ;; *) _quote "$2" && _code="it=$_q" ;; esac
}

_declare() {
  _how="$_origin$_modifiers" _origin=2 _modifiers=''
  if [ $# -eq 3 ]; then
    set -- "$2" "$1" '' "$3"
  else
    _operator=$1 _name=$2
    shift 3
    _quote_all "$@"
    set -- "$_name" "$_operator" f "$_code"
  fi
  _assign "$@" "$_how" _g
}

_assign() {
  case $2$6 in +=_g | '?='*) _find "$1" ;; *) _variable_key "$1" && eval "_meta=\$$6m$_k _text=\$$6v$_k" ;; esac
  case $2:$_meta in := | :=:* | +=:[0-9] | +=:[0-9][!r]*)
    if [ -n "$3" ]; then
      set -- "$@" "$_meta" "$_text" "$_k"
      eval "$4"
      _meta=$7 _text=$8 _k=$9
      set -- "$1" "$2" '' "$it" "$5" "$6"
    fi
    ;;
  esac
  eval "_old=\$$6m$_k"
  case $_old in 1*) ! _flag e || _old=3${_old#?} ;; esac
  _keep=${_old#?}
  _keep=${_keep#r}
  _keep=${_keep#f}
  _keep=${_keep#i}
  _wins=1
  case $2:$_meta in '?=':?*) _wins='' ;; esac
  [ -z "$_old" ] || [ "${5%"${5#?}"}" -ge "${_old%"${_old#?}"}" ] || _wins=''
  case $2:$_meta:$4 in +=:?*:) _wins='' ;; esac
  if [ -n "$_wins" ]; then
    _combine "$@"
    eval "$6m$_k=\${5%\"\${5#?}\"}\$_kind\$_keep\${5#?} $6v$_k=\$_text"
  elif [ -n "$_old" ]; then
    eval "$6m$_k=\$_old\${5#?}"
  fi
  case $5 in 1*) return ;; esac
  eval "_old=\$_gm$_k\$5"
  case $_old in *x* | *4*) _may_export "$1" ;; esac
}

_combine() {
  case $2:$_meta in
    :=:*) _kind='' _text=$4 && return ;;
    +=:?*) ;;
    +=:) _kind=r$3 _text=$4 && { [ "$6" = _g ] || _kind=${_kind}i; } && return ;;
    *) _kind=r$3 _text=$4 && return ;;
  esac
  _kind=''
  case $_meta in *r*) _kind=r ;; esac
  case ${_text:+$_meta}$3 in
    *f*)
      _kind=${_kind}f
      if [ -z "$_text" ]; then
        _text=$4
      else
        _as_code "$_meta" "$_text"
        case $_code in '_joined '*) _text=$_code ;; *) _quote "$_code" && _text="_joined $_q" ;; esac
        _as_code "$3" "$4"
        _quote "$_code"
        _text="$_text $_q"
      fi
      ;;
    *) _text=${_text:+$_text }$4 ;;
  esac
  case $6$_meta in _g*) ;; *i*) _kind=${_kind}i ;; esac
}

# NAME VALUE: make's ":=", worked out now.
assign() {
  _declare := "$@"
}

lazy() {
  _declare '=' "$@"
}

# make's "?=", unless it is set already.
by_default() {
  _declare '?=' "$@"
}

append() {
  _declare '+=' "$@"
}

# One of make's own variables, which anything else overrides.
built_in() {
  _flag R || as_default lazy "$@"
}

as_default() {
  _origin=0
  "$@"
}

exported() {
  _modifiers=${_modifiers}x
  "$@"
}

with_text() {
  _source=$1
  shift
  "$@"
}

_left_out undefine overriding privately for_targets export_all export_variables unexport_variables origin flavor \
  value call section include include_if_present vpath shell realpath abspath file info error subst findstring \
  filter filter_out sort word wordlist word_count firstword lastword dir suffix basename addprefix addsuffix \
  join

main "$@"
