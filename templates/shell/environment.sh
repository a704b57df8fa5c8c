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

_export_one() {
  if uses targetVariables; then
    # Even a private variable is exported to the recipes of prerequisites.
    set -- "$1" "$_own"
    _own=$_scopes
  fi
  _find "$1"
  uses targetVariables && _own=$2
  eval "_old=\$_gm$_k"
  case $1:$_meta:$_old in
    MAKELEVEL:* | *:[13]*x*:*) return ;;
    *:*x*:*) _wins=1 ;;
    *::* | *:*:*n*) _wins='' ;;
    *:*:*x*) _wins=1 ;;
    SHELL:*) _wins='' ;;
    *:4*:*) _wins=${_k##9*} ;;
    *:[!0]*:*) _wins=${_export_all:+${_k##9*}} ;;
    *) _wins='' ;;
  esac
  if [ -z "$_wins" ]; then
    case $1 in SHELL | UID | EUID | PPID) ;; "$_k") _exports="$_exports; unset $1" ;; esac
    return
  fi
  _value "$1"
  _quote "$1=$it"
  case $1 in
    [!A-Za-z_]* | *[!A-Za-z0-9_]* | UID | EUID | PPID | SHELLOPTS | BASHOPTS | OPTIND) _odd_exports="$_odd_exports $_q" ;;
    *) _exports="$_exports; export $_q" _export_words="$_export_words $1='${_q#*=}" ;;
  esac
}
