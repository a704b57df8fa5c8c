# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# TARGETS ASSIGNMENT...: the variable is for these targets or patterns, and for what they need.
for_targets() {
  _names "$1"
  _owners="$it "
  shift
  "$@"
}

_assign_for_targets() {
  set -- "$1" "$2" "$3" "$4" "$5" "$_owners" "$_source"
  _owners=''
  for _owner in $6; do
    case $_owner in *%*) _pattern "$_owner" ;; *) _wild='' _pre=$_owner ;; esac
    _source=$7
    if [ -z "$_wild" ]; then
      _key "$_pre"
      eval "_has$_k=1"
      _assign_in "$1" "$2" "$3" "$4" "$5" "_t${_k}__"
    else
      _assign_for_pattern "$_owner" "$@"
    fi
  done
}

_assign_in() {
  set -- "$@" "$_scopes" "$_own"
  _scopes=" $6 _g" _own=" $6"
  _assign "$1" "$2" "$3" "$4" "$5" "$6"
  _scopes=$7 _own=$8
  _variable_key "$1"
  eval "_old=\$_gm$_k _meta=\$$6m$_k"
  case $_meta:$_old in 5* | :*) ;; *:[34]*) eval "$6m$_k=\${_old%%[xnpt]*}\${5#?} $6v$_k=\$_gv$_k $6s$_k=\$_gs$_k" ;; esac
}

# Shorter patterns are applied first, so the list is kept in that order.
_assign_for_pattern() {
  case $3$4 in :=f) eval "$5" && set -- "$1" "$2" "$3" '' "$it" "$6" ;; esac
  _pattern "$1"
  _quote "$_pre"
  _test="$_q?*"
  _quote "$_post"
  _test=$_test$_q
  _quote_all "$2" "$3" "$4" "$5" "$6"
  _code="case \$1 in $_test) _assign_in$_code \"\$2\" ;; esac;"
  eval "_for_length${#1}=\$_for_length${#1}\$_code"
  [ ${#1} -le "${_longest:-0}" ] || _longest=${#1}
}

# WORD: sets $_own to the scopes of the target itself.
_own_scopes() {
  _k=${1%%/*} _k=${_k%_b[0-9]*}
  set -- "${1#*/}" "_p${_k}__" "$_k" 1
  eval "_own=\${_has$3:+ _t$3__}"
  [ -n "$_longest" ] || return 0
  eval "_old=\$$2"
  [ -z "$_old" ] || set -- "$1" "$2" "$3" $((_longest + 1))
  while [ "$4" -le "$_longest" ]; do
    eval "_code=\$_for_length$4"
    eval "$_code"
    set -- "$1" "$2" "$3" $(($4 + 1))
  done
  eval "$2=1 _own=\"\${_has$3:+ _t$3__} $2\""
}
