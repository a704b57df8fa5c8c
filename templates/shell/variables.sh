# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013
# A variable is two shell variables in a scope such as "_g": one for its text or code, and one that describes it with
#   its origin: 0 default, 1 environment, 2 file, 3 environment override, 4 command line, 5 override, 6 automatic
#   r expanded on each use, f code, x exported, n not exported, p private, i adds to an inherited value, t template

_variable_key() {
  case $1 in
    '' | [!A-Za-z_]* | *[!A-Za-z0-9_]*) _key "$1" && _k=9$_k ;;
    *) _k=$1 ;;
  esac
}

# Sets $_meta and $_text to a variable's, and $_outer to the scopes behind the one that has it. $2 limits the scopes.
_find() {
  _variable_key "$1"
  if uses locals; then
    eval "_meta=\$_lm$_k"
    [ -z "$_meta" ] || { eval "_text=\$_lv$_k" && return; }
  fi
  if uses calls; then
    case $1 in
      '' | *[!0-9]* | 0?*) ;;
      *) [ "$_depth" -eq 0 ] || [ "$1" -gt "$_argc" ] || { _meta=6 && eval "_text=\$arg$1" && return; } ;;
    esac
  fi
  if uses targetVariables; then
    _outer=${2-$_scopes}
    for _in in $_outer; do
      _outer=${_outer#*"$_in"}
      eval "_meta=\$${_in}m$_k"
      case $_meta in '') continue ;; *p*) case "$_own " in *" $_in "*) ;; *) continue ;; esac ;; esac
      eval "_text=\$${_in}v$_k"
      return
    done
    [ -z "$_scopes" ] || { _find_automatic "$1" && return; }
  fi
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

# Sets $it to a variable's value.
get() {
  _find "$1"
  if uses undefinedWarnings; then
    [ -n "$_meta" ] || ! _flag warn-undefined-variables || warning "warning: undefined variable '$1'"
  fi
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
  if uses targetVariables; then
    case $_meta in *i*)
      _find "$1" "$_outer"
      _expand "$1"
      set -- "$1" "$2" "$3" "${it:+$it }"
      ;;
    esac
  fi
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

# Joins the results of pieces of code.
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

# Sets $_code to code for a value of kind $1.
_as_code() {
  case $1 in *f*) _code=$2 ;; *) _quote "$2" && _code="it=$_q" ;; esac
}

# Takes an operator, a name, and either a text or "from FUNCTION [ARGUMENT...]".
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
  uses computedNames && { [ -n "$1" ] || _stop "empty variable name"; }
  if uses targetVariables; then
    [ -z "$_owners" ] || { _assign_for_targets "$@" "$_how" && return; }
  fi
  _assign "$@" "$_how" _g
}

# NAME OPERATOR KIND VALUE HOW SCOPE. A stronger origin, such as the command line, keeps its value.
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
  uses templates && _guard_template "$1" "$5"
  case $2:$_meta:$4 in +=:?*:) _wins='' ;; esac
  if [ -n "$_wins" ]; then
    _combine "$@"
    eval "$6m$_k=\${5%\"\${5#?}\"}\$_kind\$_keep\${5#?} $6v$_k=\$_text"
    uses values && _keep_source "$@"
    uses variableNames && case $6$_old in _g) _all_names="$_all_names $1" ;; esac
  elif [ -n "$_old" ]; then
    eval "$6m$_k=\$_old\${5#?}"
  fi
  uses exports && case $_old in '') _hide_blanks "$1" && _declared_names="$_declared_names $it" ;; esac
  case $5 in 1*) return ;; esac
  eval "_old=\$_gm$_k\$5"
  case $_old in *x* | *4*) _may_export "$1" ;; esac
}

# Sets $_kind and $_text to those of the variable after an assignment.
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

# Keeps the text that $(value) asks for; $_record stands for text that was not kept.
_keep_source() {
  case $3:$_source in :*) _source=$4 ;; f:) _source=$_record ;; esac
  case $2:$_meta in +=:?*) eval "_source=\${$6s$_k:+\$$6s$_k }\$_source" ;; esac
  eval "$6s$_k=\$_source"
  _source=''
}

_guard_template() {
  case $2:$_old:$_wins in
    *t*:*t*:* | *t*:*:1) [ -z "$_wins" ] || eval "_template$_k=\$_template_at" ;;
    *t*:*: | *:*t*:1) refuse "'$1' is a template, and cannot be given another text" ;;
  esac
}

# NAME VALUE: make's ":=", worked out now.
assign() {
  _declare := "$@"
}

# make's "=", worked out on each use.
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

overriding() {
  _origin=5
  "$@"
}

exported() {
  _modifiers=${_modifiers}x
  "$@"
}

privately() {
  _modifiers=${_modifiers}p
  "$@"
}

# Keeps a value's text for $(value).
with_text() {
  _source=$1
  shift
  "$@"
}

undefine() {
  set -- "$1" "$_origin"
  _origin=2
  [ -n "$1" ] || _stop "empty variable name"
  _variable_key "$1"
  eval "_old=\$_gm$_k"
  case $2$_old in 2[345]*) return ;; 21*) ! _flag e || return 0 ;; esac
  unset "_gm$_k" "_gv$_k" "_gs$_k"
  _may_export "$1"
}
