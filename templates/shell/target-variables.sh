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
  _owners='' _scopes_changed=1
  _postpone_assignment "$@" && return
  for _owner in $6; do
    case $_owner in *%*) _pattern "$_owner" ;; *) _wild='' _pre=$_owner ;; esac
    _source=$7
    if [ -z "$_wild" ]; then
      _key "$_pre"
      set -- "$1" "$2" "$3" "$4" "$5" "$6" "$7" "$_k"
      _catch_up "$_pre" "$8"
      _k=$8 _source=$7
      eval "_has$_k=1"
      _assign_in "$1" "$2" "$3" "$4" "$5" "_t${_k}__"
    else
      _assign_for_pattern "$_owner" "$@"
    fi
  done
}

# An assignment to a long list that reads nothing waits until one of the targets needs its variables.
_postpone_assignment() {
  case $2$3:$6 in '?='* | [:+]=f* | *%* | *[$_tab$_nl]*) return 1 ;; *\ *\ *\ *\ *\ *) ;; *) return 1 ;; esac
  [ "$2" != '+=' ] || ! _has_repeats "$6" || return
  _variable_key "$1"
  ! _flag e && eval "[ \"\${_gm$_k#[345]}\" = \"\$_gm$_k\" ]" || return
  _quote_all "$1" "$2" "$3" "$4" "$5"
  _quote "$7"
  _postponed_count=$((_postponed_count + 1)) _source=''
  eval "_for_names$_postponed_count=\" \$6\" _for_code$_postponed_count=\"_source=\$_q; _assign_in\$_code\""
}

_has_repeats() {
  set -- $1
  set -- $# "$*"
  sort "$2"
  word_count "$it"
  [ "$it" -lt "$1" ]
}

# NAME KEY: carries out the assignments that wait for a target.
_catch_up() {
  [ -n "$_postponed_count" ] || return 0
  eval "set -- \"\$1\" $2 \${_caught_up$2:-0}; _caught_up$2=$_postponed_count"
  _count=$3 _found=''
  while [ $((_count += 1)) -le "$_postponed_count" ]; do
    eval "case \$_for_names$_count in *\" \$1 \"*) _found=\"\$_found $_count\" ;; esac"
  done
  for _count in $_found; do eval "_has$2=1; eval \"\$_for_code$_count _t$2__\""; done
}

_assign_in() {
  set -- "$@" "$_scopes" "$_own"
  _scopes=" $6 _g" _own=" $6"
  _assign "$1" "$2" "$3" "$4" "$5" "$6"
  _renew_marks "$1" "$5" "$6"
  _scopes=$7 _own=$8
  _variable_key "$1"
  eval "_old=\$_gm$_k _meta=\$$6m$_k"
  case $_meta:$_old in 5* | :*) ;; *:[34]*) eval "$6m$_k=\${_old%%[xnpt]*}\${5#?} $6v$_k=\$_gv$_k $6s$_k=\$_gs$_k" ;; esac
}

# NAME HOW SCOPE: each statement decides export and private anew, even a "?=" that only finds the global variable.
_renew_marks() {
  _variable_key "$1"
  eval "_meta=\$$3m$_k"
  [ -n "$_meta" ] || { eval "_meta=\$_gm$_k" && set -- "$1" "$2" _g; }
  case $_meta in *t*) _keep=t ;; *) _keep='' ;; esac
  case $3:$2:$_meta in _g:*x*:*) ;; _g:*[xn]*) case $_environment in *" '$1' '"*) _keep=${_keep}n && _may_export "$1" ;; esac ;; esac
  [ -z "$_meta" ] || eval "$3m$_k=\${_meta%%[xnpt]*}\$_keep\${2#?}"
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
  _k=${1%%/*}
  _k=${_k%_b[0-9]*}
  set -- "${1#*/}" "_p${_k}__" "$_k" 1
  _catch_up "$1" "$3"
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

# WORD ASKERS: sets $_scopes to those of a target and of the targets that asked for it.
_enter_scopes() {
  if [ "$2" != "$_last_askers" ] || [ -n "$_scopes_changed" ]; then
    set -- "$1" "$2" ''
    for _asker in $2; do
      _own_scopes "$_asker"
      set -- "$1" "$2" "$3$_own"
    done
    _last_askers=$2 _inherited_scopes=$3 _scopes_changed=''
  fi
  _own_scopes "$1"
  _scopes="$_own$_inherited_scopes _g"
}
