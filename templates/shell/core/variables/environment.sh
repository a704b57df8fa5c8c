# The environment that comes in, and the one that commands get.

_import_environment() {
  ! _has_part reflection || _keeps_sources=1
  eval "set -- $_environment"
  while [ $# -gt 0 ]; do
    _import_variable "$1" "$2"
    shift 2
  done
  is_set SHELL || as_default lazy SHELL /bin/sh
  as_default assign .SHELLFLAGS -c
}

# NAME TEXT
_import_variable() {
  case $1 in
    SHELL) lazy SHELL /bin/sh ;;
    MAKE_RESTARTS | MK2TS_RESTARTED) ;;
    PWD) _gmPWD=1rx _gvPWD=${_callers_folder:-$PWD} ;;
    [!A-Za-z_]* | *[!A-Za-z0-9_]*) _import_text "$1" "$2" ;;
    *)
      case $2 in
        *\$*) _import_text "$1" "$2" ;;
        *) eval "_gm$1=1rx _gv$1=\$2" ;;
      esac
      ;;
  esac
}

# NAME TEXT
_import_text() {
  _origin=1
  exported assign_text "$1" '=' "$2"
}

# NAME: notes that a command's environment may differ in it from the script's.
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

# NAMES...
export_variables() {
  _mark_variables "$*" x
}

# NAMES...
unexport_variables() {
  _mark_variables "$*" n
}

# NAMES MARK
_mark_variables() {
  for _name in $1; do
    _variable_key "$_name"
    _find_built_in "$_name"
    eval "_old=\${_gm$_k:-2}"
    _subst_short x '' "$_old"
    _subst_short n '' "$it"
    eval "_gm$_k=$it$2"
    _may_export "$_name"
  done
}

# Sets $_exports to the code that gives a recipe its environment, and $_odd_exports to what only env can set.
_prepare_exports() {
  _export_words=" MAKELEVEL=$((_level + 1))"
  _exports=export$_export_words
  _odd_exports='' _exports_seen=' MAKELEVEL '
  for _export in $_exportable ${_export_all:+$_declared_names}; do
    case $_exports_seen in *" $_export "*) continue ;; esac
    _exports_seen="$_exports_seen$_export "
    _export_one "$_export"
  done
}

# NAME: whether the variable that was just found goes into a recipe's environment.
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

# NAME: like _find, and fails unless the variable is exported.
_find_exported() {
  if [ -n "$_scopes" ]; then
    _find_exported_in_scopes "$1"
  else
    _find "$1"
    _is_exported "$1"
  fi
}

# NAME
_export_one() {
  if ! _find_exported "$1"; then
    case $1 in
      SHELL | UID | EUID | PPID) ;;
      "$_k") _exports="$_exports; unset $1" ;;
    esac
    return 0
  fi
  case $_meta in [13]*x*) return 0 ;; esac
  _value "$1"
  _quote "$1=$it"
  if _is_odd_name "$1"; then
    _odd_exports="$_odd_exports $_q"
  else
    _exports="$_exports; export $_q"
    _export_words="$_export_words $1='${_q#*=}"
  fi
}

# NAME: whether some shell cannot spell it, keeps it for itself, or acts on an assignment to it.
_is_odd_name() {
  case $1 in
    [!A-Za-z_]* | *[!A-Za-z0-9_]*) ;;
    UID | EUID | GID | EGID | USERNAME | GROUPS | PPID | PGRP | USER_ID | SHELLOPTS | BASHOPTS | BASHPID) ;;
    OPTIND | ARGC | RANDOM | SECONDS | LINENO | LINES | COLUMNS | HISTSIZE | HISTCMD | TMOUT | MAILCHECK) ;;
    KSH_VERSION | PIPESTATUS) ;;
    *) return 1 ;;
  esac
}
