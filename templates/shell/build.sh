# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# $_state<KEY> says how far a target is:
#   v being visited, p pending, f failed, d done, n done and newer than anything, m a converted makefile,
#   i an intermediate file that is not made yet.
# ASKERS are the words of the targets that led to this one, nearest first.

# WORD: sets $_n to the file's name where it is.
_file_of() {
  _n=${1#*/}
  uses vpath && eval "_n=\${_elsewhere${1%%/*}:-\$_n}"
  case $_n in *[$_space$_tabbed]*) _show_blanks "$_n" ;; esac
}

# WORD: settles a target's $_needs, $_stem, $_maker and group of $_members.
_prepare() {
  _members=''
  _load "$1"
  eval "_phony=\$_PHONY_${1%%/*}"
  [ -n "$_maker$_phony" ] || eval "[ -n \"\$_terminal${1%%/*}\" ]" || _find_recipe "$1"
  uses groups && eval "_members=\${_members:-\$_group${_maker:-0}}"
  if uses groups; then
    set -- "$1" "$_needs" "$_stem" "$_maker" "$_members"
    for _member in $_members; do
      [ "$_member" = "$1" ] || { _load "$_member" && _extra_needs "$5" && set -- "$1" "$2 $it" "$3" "$4" "$5"; }
    done
    _needs=$2 _stem=$3 _maker=$4 _members=$5
  fi
  uses extraPrerequisites && _add_extra_prerequisites "$1"
  uses vpath && _locate_needs
  return 0
}

_find_recipe() {
  uses patterns && _may_fit "${1#*/}" && _adopt_pattern "$1" && return
  uses builtInGuard && _check_built_in_rules "${1#*/}"
  if uses defaultRecipe; then
    eval "[ -n \"\$_rules${1%%/*}\" ]" || { _load _dDEFAULT/ && _needs='' _default_maker=$_maker; }
  fi
}

# Sets $it to $_needs as prerequisites that count but are no inputs, apart from those in $1.
_extra_needs() {
  for _w in $_needs; do
    case " $1 " in *" $_w "*) ;; *) case $_w in '|'* | .) _emit "$_w" ;; *) _emit "+$_w" ;; esac ;; esac
  done
  _emitted
}

_add_extra_prerequisites() {
  set -- "$1" "$_needs" "$_stem" "$_maker"
  uses targetVariables && _catch_up "${1#*/}" "${1%%/*}"
  eval "_old=\$_has${1%%/*}"
  [ -z "$_old" ] || _scopes=" _t${1%%/*}__" _own=" _t${1%%/*}__"
  get .EXTRA_PREREQS
  _scopes=''
  eval "_rest=\$_rules${1%%/*}"
  _names "${_rest:+$it}"
  _emit_words "$it" +
  _emitted
  case "$it " in *"+$1 "*) it='' ;; esac
  _needs="$2 $it" _stem=$3 _maker=$4
}

# WORD ASKERS PARENT: starts to bring a target up to date.
_update() {
  uses doubleColon && _split_branches "$@" && return
  _prepare "$1"
  _is_current "$1" && eval "_state${1%%/*}=d" && return
  set -- "$1" "$2" "$3" "$_needs" "$_maker" "$_stem" "$_members"
  case $4 in *[!\ ]*)
    eval "_state${1%%/*}=v"
    _visit "$1" "$2" "$4"
    uses intermediates && set -- "$@" "$_deep"
    ;;
  esac
  _settle "$@"
}

# WORD: a short way for most files of a large tree, which are newer than sources and finished files. It may miss some.
_is_current() {
  case $_always$_phony$_members:$1$_needs in *[$_space$_tabbed]* | [!:]*) return 1 ;; esac
  uses doubleColon && case ${1%%/*} in *_b[0-9]*) return 1 ;; esac
  _time=${1#*/}
  uses goneMakefiles && _is_converted "$_time" && return 1
  set -- $_needs
  [ $# -gt 0 ] || { [ -e "$_time" ]; return; }
  # The first one is seldom shared, so its state is not kept: each variable makes dash slower.
  _is_finished "$1" && [ "$_time" -nt "$_n" ] || return
  shift
  [ $# -gt 0 ] || return 0
  [ "$*" = "$_compared" ] || _find_newest "$@" || return
  [ -z "$_newest" ] || [ "$_time" -nt "$_newest" ]
}

# NEED...: sets $_newest if all are finished. Targets in a row often share them, so the answer is kept.
_find_newest() {
  _compared='' _newest=''
  for _need; do
    case $_need in '|'*) _is_finished "${_need#?}" || return ;; *) _is_finished "$_need" || return ;; esac
    [ -n "$_old" ] || eval "_state$_k=d"
    case $_need in '|'*) ;; *) [ -n "$_newest" ] && [ "$_newest" -nt "$_n" ] || _newest=$_n ;; esac
  done
  _compared=$*
}

# WORD: whether a prerequisite is a file that needs no more work. Sets $_n to its name.
_is_finished() {
  case $1 in [\|+.]*) return 1 ;; esac
  _n=${1#*/} _k=${1%%/*}
  eval "_old=\$_state$_k"
  uses vpath && eval "_n=\${_elsewhere$_k:-\$_n}"
  case $_old in d) ;; '') _is_source "$_k" "$_n" ;; *) return 1 ;; esac
}

# KEY NAME: whether a file is there, and nothing can make it.
_is_source() {
  eval "[ -z \"\$_rules$1\$_PHONY_$1\" ]" && [ -e "$2" ] || return
  uses patterns && _may_fit "$2" && return 1
  uses goneMakefiles && _is_converted "$2" && return 1
  uses builtInGuard && case $2 in *.c) [ ! -e "${2%c}y" ] && [ ! -e "${2%c}l" ] && [ ! -e "${2%c}w" ] ;; *) false ;; esac && return
  uses builtInGuard && _check_built_in_rules "$2"
  return 0
}

# WORD ASKERS NEEDS: starts on a target's prerequisites. $_deep gets those of intermediate files among them.
_visit() {
  set -- "$1" "$1 $2" "$3" ''
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  for _need in $3; do
    if uses serial; then
      case $_need in .) _await "${3%%" . "*}" && set -- "$1" "$2" "${3%%" . "*} ${3#*" . "}" "$4" && continue ;; esac
      eval "[ -z \"\$_NOTPARALLEL_${1%%/*}\" ]" || { set -- "$1" "$2" "$3" "$4" "$_need" && _await "$3" && _need=$5; }
    fi
    _need=${_need#[|+]}
    eval "_old=\$_state${_need%%/*}"
    case $_old in
      v)
        _say "Circular ${1#*/} <- ${_need#*/} dependency dropped." >&2
        eval "_dropped${1%%/*}=\"\$_dropped${1%%/*} \$_need \""
        _circular=1
        ;;
      '' | i)
        if uses intermediates; then
          if _is_intermediate "${_need%%/*}"; then
            _look_through "$_need" "$2"
            set -- "$1" "$2" "$3" "$4 $_deep"
            continue
          fi
        fi
        _update "$_need" "$2" "${1#*/}"
        ;;
    esac
  done
  _deep=$4 _nesting=$((_nesting - 1))
}

# Removes from $_needs what would have made a circle.
_without_dropped() {
  eval "_old=\$_dropped${1%%/*}"
  for _w in $_needs; do
    case $_old in *" ${_w#[|+]} "*) ;; *) _emit "$_w" ;; esac
  done
  _emitted
  _needs=$it
}

# WORD ASKERS PARENT NEEDS MAKER STEM MEMBERS [DEEP]: once its prerequisites are done, makes a target if it is outdated.
_settle() {
  _needs=$4
  [ -z "$_circular" ] || _without_dropped "$1"
  [ "$_jobs" -eq 1 ] || ! _postpone "$_needs $8" "$@" || return 0
  uses groups && _follows_group "$@" && return
  _why_outdated "$1" "$_needs $8"
  case $_why in
    failed) _finish "$1" f && return ;;
    '') _finish "$1" "$_kept" && return ;;
  esac
  if uses intermediates; then
    _make_intermediates "$1" "$2" "$_needs" && { _settle "$1" "$2" "$3" "$4" "$5" "$6" "$7"; return; }
  fi
  if [ -n "$5" ]; then
    _start_recipe "$1" "$2" "$_needs" "$5" "$6" "$7"
  elif [ "$_kept" != n ] || eval "[ -n \"\$_rules${1%%/*}\$_PHONY_${1%%/*}\" ]"; then
    _finish "$1" "$_kept"
  else
    _no_rule "$1" "$3"
  fi
}

# WORD NEEDS: sets $_why, which is empty if the target is up to date, and $_kept to its state if nothing is run.
_why_outdated() {
  _file_of "$1"
  _time=$_n _why='' _kept=d
  uses doubleColon && eval "_time=\${_time_of${1%%/*}:-\$_time}"
  uses goneMakefiles && _is_converted "$_n" && _kept=m && { [ -e "$_n" ] || _time=$_script; }
  eval "_old=\$_PHONY_${1%%/*}"
  if [ -n "$_old" ]; then
    _why='it is a task' _kept=n _time=''
  elif [ ! -e "$_time" ]; then
    _why='it does not exist' _kept=n _time=''
  elif [ -n "$_always" ]; then
    _why='-B was given' _time=''
  fi
  uses doubleColon && case ${1%%/*}:$2 in *_b[0-9]*:*[!\ ]*) ;; *_b[0-9]*) _why=${_why:-it has no prerequisites} ;; esac
  for _need in $2; do
    _w=${_need#[|+]}
    eval "_old=\$_state${_w%%/*}"
    case $_old:$_why:$_need in f:*) _why=failed && return ;; ?::[!\|.]*) ;; *) continue ;; esac
    ! _outdates "$_w" || _why="'$_n' is newer"
  done
}

# WORD: whether a prerequisite in the state $_old is newer than the file $_time.
_outdates() {
  _file_of "$1"
  case $_old in n) return 0 ;; m) _newer "$_script" "$_time" && return ;; esac
  ! [ "$_time" -nt "$_n" ] && _newer "$_n" "$_time"
}

_finish() {
  eval "_state${1%%/*}=$2"
  [ "$_jobs" -eq 1 ] || eval "_ready=\"\$_ready\$_waiters${1%%/*}\" _waiters${1%%/*}=''"
  uses includes && case $_forgiving$2 in 1f) _forgiven="$_forgiven ${1%%/*}" ;; esac
  return 0
}

_no_rule() {
  _show_blanks "${1#*/}"
  _text=", needed by '$2'"
  set -- "$1" "No rule to make target '$_n'${2:+$_text}" "$2"
  _finish "$1" f
  uses includes && { [ -z "$_forgiving" ] || return 0; }
  [ -n "$3$_remaking" ] || _suggest "$_n"
  uses includes && _complain_of_include
  _flag k || _stop "$2"
  _say "*** $2." >&2
  _status=2
}

# Each double-colon rule is a target of its own, weighed against the file as it was before any of them ran.
_split_branches() {
  eval "_rest=\$_rules${1%%/*}"
  case ${1%%/*}:$_rest in *_b[0-9]*:* | *:) return 1 ;; esac
  eval "[ -n \"\$_double${_rest%%"$_field"*}\" ]" || return
  _scratch
  _file_of "$1"
  [ ! -e "$_n" ] || touch -r "$_n" "$_tmp/time${_branches:-0}"
  set -- "$1" "$2" "$3" "$_rest" "$_tmp/time${_branches:-0}" d
  eval "_state${1%%/*}=v"
  while [ -n "$4" ]; do
    _k=${1%%/*}_b$((_branches += 1))
    eval "_rules$_k=\${4%%\"\$_record\"*}\$_record _time_of$_k=\$5 _PHONY_$_k=\$_PHONY_${1%%/*}"
    set -- "$1" "$2" "$3" "${4#*"$_record"}" "$5" "$6" "$_k"
    _update "$7/${1#*/}" "$2" "$3"
    _await "$7/"
    eval "_old=\$_state$7"
    case $6$_old in *f*) _old=f ;; *n*) _old=n ;; esac
    set -- "$1" "$2" "$3" "$4" "$5" "$_old"
  done
  _file_of "$1"
  case $6 in n) [ -n "$_pretending" ] || [ ! -e "$_n" ] || eval "[ -n \"\$_PHONY_${1%%/*}\" ]" || set -- "$1" '' '' '' '' d ;; esac
  _finish "$1" "$6"
}

# If another member of the group ran the recipe, the target ends as that one does.
_follows_group() {
  [ -n "$7" ] && eval "_leader=\$_leader$5_${7%%/*}" && [ -n "$_leader" ] && [ "$_leader" != "$1" ] || return
  [ "$_jobs" -eq 1 ] || ! _postpone "$_leader" "$@" || return 0
  eval "_old=\$_state${_leader%%/*}"
  _file_of "$1"
  case $_old in f) ;; *) if [ -e "$_n" ] && [ -z "$_pretending" ]; then _old=d; else _old=n; fi ;; esac
  _finish "$1" "$_old"
}
