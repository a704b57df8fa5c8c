# $_scopes lists where a recipe looks for a variable, nearest first, and $_own those of its target itself.
# A target has the scope _t<KEY>__ for its own variables, and _p<KEY>__ for those of the patterns that fit it.

# SCOPES: like _find, for the key $_k. Sets $_in to the scope that has it, and $_outer to those behind that.
_find_in_scopes() {
  _outer=$1
  for _in in $1; do
    _outer=${_outer#*"$_in"}
    eval "_meta=\$${_in}m$_k"
    case $_meta:"$_own " in
      :*) continue ;;
      *:*" $_in "*) ;;
      *p*:*) continue ;;
    esac
    eval "_text=\$${_in}v$_k"
    return 0
  done
  _meta=''
}

# NAME META TEXT: the value of a target's "+=", which comes after the one that the target inherits.
_expand_inherited() {
  _find "$1" "$_outer"
  _expand "$1"
  _meta=${2%%i*} _text=$3
  set -- "$1" "${it:+$it }" # NAME INHERITED
  _expand "$1"
  it=$2$it
}

# NAME: finds the nearest exported variable, even a private one. If it is a "+=", it has the value that the recipe sees.
_find_exported_in_scopes() {
  _really_own=$_own
  _own=$_scopes
  _find "$1"
  while [ -n "$_outer" ] && ! _is_exported "$1"; do _find "$1" "$_outer"; done
  _own=$_really_own
  _is_exported "$1" || return 1
  case $_meta in *i*) _find "$1" ;; esac
  return 0
}

# WORD ASKERS: sets $_scopes to those of a target and of the targets that asked for it.
_enter_scopes() {
  if [ "$2" != "$_last_askers" ] || [ -n "$_scopes_changed" ]; then
    _inherited_scopes=''
    for _asker in $2; do
      _own_scopes "$_asker"
      _inherited_scopes=$_inherited_scopes$_own
    done
    _last_askers=$2 _scopes_changed=''
  fi
  _own_scopes "$1"
  _scopes="$_own$_inherited_scopes _g"
}

# WORD: sets $_own.
_own_scopes() {
  _k=${1%%/*}
  set -- "${1#*/}" "${_k%_b[0-9]*}" # NAME KEY
  _catch_up "$1" "$2"
  [ -z "$_longest" ] || _apply_patterns "$1" "_p$2__"
  eval "_own=\${_own_scope$2:+ _t$2__}"
  [ -z "$_longest" ] || _own="$_own _p$2__"
}

# NAME SCOPE: fills the scope, once. The code of _assign_for_pattern reads both arguments.
_apply_patterns() {
  eval "[ -z \"\$$2\" ]" || return 0
  eval "$2=1"
  _length=0
  while [ $((_length += 1)) -le "$_longest" ]; do
    eval "_code=\$_for_length$_length"
    eval "$_code"
  done
}
