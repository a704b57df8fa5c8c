# Variables for targets and patterns. An ASSIGNMENT here is the first five arguments of _assign:
# NAME OPERATOR FORM VALUE HOW.

# TARGETS STATEMENT...: the variable is for these targets or patterns, and for what they need.
for_targets() {
  _render_aside "$1"
  _names "$it"
  _owners="$it " _scoped=1
  shift
  "$@"
}

# STATEMENT...: prerequisites do not inherit the variable.
privately() {
  _modifiers=${_modifiers}p _scoped=1
  "$@"
}

# ASSIGNMENT: for each of $_owners.
_assign_for_targets() {
  _owner_list=$_owners
  _owners='' _scopes_changed=1
  _quote "$_source"
  _source=''
  _quote_all_after "_source=$_q; _assign_in" "$@"
  if _may_wait "$@"; then
    _postponed_count=$((_postponed_count + 1))
    eval "_for_names$_postponed_count=\" \$_owner_list\" _for_code$_postponed_count=\$_code"
    _scope=_waiting _variable=$1
    _note_name
    return 0
  fi
  set -- "$_code" "$@" # CODE ASSIGNMENT
  for _owner in $_owner_list; do _assign_for_owner "$_owner" "$@"; done
}

# START TEXT...: sets $_code to the start, and then the texts as words.
_quote_all_after() {
  _code_start=$1
  shift
  _quote_all "$@"
  _code=$_code_start$_code
}

# OWNER CODE ASSIGNMENT: the code carries the assignment out, once a scope is put after it.
_assign_for_owner() {
  _pattern "$1"
  if [ -n "$_wild" ]; then
    _assign_for_pattern "$@"
    return 0
  fi
  _key "$_pre"
  set -- "$_k" "$2" # KEY CODE
  _catch_up "$_pre" "$1"
  eval "_own_scope$1=1"
  eval "$2 _t$1__"
}

# ASSIGNMENT: one for a long list that reads nothing can wait until one of the targets needs its variables.
_may_wait() {
  case $2$3:$_owner_list in
    '?='* | [:+]=f* | *%* | *[$_tab$_nl]*) return 1 ;;
    *\ *\ *\ *\ *\ *) ;;
    *) return 1 ;;
  esac
  if [ "$2" = '+=' ] && _has_repeats $_owner_list; then return 1; fi
  ! _flag e || return 1
  _variable_key "$1"
  eval "[ \"\${_gm$_k#[345]}\" = \"\$_gm$_k\" ]"
}

# WORD...
_has_repeats() {
  _count=$#
  _sort "$@"
  _emitted
  set -- $it
  [ $# -lt "$_count" ]
}

# NAME KEY: carries out the assignments that wait for a target.
_catch_up() {
  [ -n "$_postponed_count" ] || return 0
  eval "_count=\${_caught_up$2:-0} _caught_up$2=$_postponed_count"
  _found=''
  while [ $((_count += 1)) -le "$_postponed_count" ]; do
    eval "case \$_for_names$_count in *\" \$1 \"*) _found=\"\$_found $_count\" ;; esac"
  done
  for _count in $_found; do
    eval "_own_scope$2=1 _code=\$_for_code$_count"
    eval "$_code _t$2__"
  done
}

# ASSIGNMENT SCOPE
_assign_in() {
  set -- "$_scopes" "$_own" "$@"
  _assign_seeing_scope "$3" "$4" "$5" "$6" "$7" "$8"
  _scopes=$1 _own=$2
}

# ASSIGNMENT SCOPE: the command line's value takes the place of a target's, unless that is an override.
_assign_seeing_scope() {
  _scopes=" $6 _g" _own=" $6"
  # Unlike a target's assignment, a pattern's sees the private global variables.
  case $6 in _p*) _own=$_scopes ;; esac
  _assign "$@"
  _renew_marks
  eval "_old=\$_gm$_k _meta=\$${_scope}m$_k"
  case $_meta:$_old in 5* | :*) return 0 ;; *:[34]*) ;; *) return 0 ;; esac
  eval "${_scope}m$_k=\${_old%%[xnpt]*}\${_how#?} ${_scope}v$_k=\$_gv$_k ${_scope}s$_k=\$_gs$_k"
}

# After _store: each statement decides export and private anew, even a "?=" that only finds the global variable.
_renew_marks() {
  _variable_key "$_variable"
  _in=$_scope
  eval "[ -n \"\$${_in}m$_k\" ]" || _in=_g
  eval "_meta=\$${_in}m$_k"
  [ -n "$_meta" ] || return 0
  case $_meta in *t*) _marks=t ;; *) _marks='' ;; esac
  case $_in:$_how:$_meta in
    _g:*x*:*) ;;
    _g:*[xn]*)
      case $_environment in *" '$_variable' '"*)
        _marks=${_marks}n
        _may_export "$_variable"
        ;;
      esac
      ;;
  esac
  eval "${_in}m$_k=\${_meta%%[xnpt]*}\$_marks\${_how#?}"
}

# PATTERN CODE ASSIGNMENT: shorter patterns are applied first, so the code is kept by length.
_assign_for_pattern() {
  _code=$2
  if [ "$4$5" = :=f ]; then
    eval "$6"
    _quote_all_after _assign_in "$3" := '' "$it" "$7"
  fi
  _pattern "$1"
  _quote "$_pre"
  _test="$_q?*"
  _quote "$_post"
  _code="case \$1 in $_test$_q) $_code \"\$2\" ;; esac;"
  eval "_for_length${#1}=\$_for_length${#1}\$_code"
  [ ${#1} -le "${_longest:-0}" ] || _longest=${#1}
  _scope=_waiting _variable=$3
  _variable_key "$3"
  _note_name
}
