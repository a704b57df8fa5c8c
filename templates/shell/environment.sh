# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

_may_export() {
  _hide_blanks "$1"
  case "$_exportable " in *" $it "*) ;; *) _exportable="$_exportable $it" ;; esac
}

export_all() {
  _export_all=1
}

unexport_all() {
  _export_all=''
}

export_variables() {
  for _name in $1; do
    _variable_key "$_name"
    eval "_old=\${_gm$_k:-2}"
    _subst_short x '' "$_old"
    _subst_short n '' "$it"
    eval "_gm$_k=$it${2:-x}"
    _may_export "$_name"
  done
}

unexport_variables() {
  export_variables "$1" n
}

# Sets $_exports to the code that gives a recipe its environment, and $_odd_exports to what only env can set.
_prepare_exports() {
  set -- '' '' $_exportable
  uses exports && { [ -z "$_export_all" ] || set -- "$@" $_declared_names; }
  _exports="export MAKELEVEL=$((_level + 1))" _export_words=" MAKELEVEL=$((_level + 1))" _odd_exports='' _seen=''
  shift 2
  while [ $# -gt 0 ]; do
    case "$_seen " in *" $1 "*) ;; *) _seen="$_seen $1" && _export_one "$1" ;; esac
    shift
  done
}

# Whether the variable that was just found goes into a recipe's environment.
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

# Finds the nearest exported variable of a name, even a private one. If it is a "+=", it has the value that the recipe sees.
_find_exported() {
  if uses targetVariables; then
    set -- "$1" "$_own"
    _own=$_scopes
    _find "$1"
    while [ -n "$_outer" ] && ! _is_exported "$1"; do _find "$1" "$_outer"; done
    _is_exported "$1" || { _own=$2 && return 1; }
    _own=$2
    case $_meta in *i*) _find "$1" ;; esac
    return 0
  fi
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
