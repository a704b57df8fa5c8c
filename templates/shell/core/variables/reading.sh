# A variable is two shell variables in a scope such as "_g": <scope>v<KEY> has its text or code, and <scope>m<KEY>
#   its origin: 0 default, 1 environment, 2 file, 3 environment override, 4 command line, 5 override, 6 automatic
#   its kind: r expanded on each use, f code, i adds to an inherited value
#   its marks: x exported, n not exported, p private, t template

# NAME: sets $_k.
_variable_key() {
  case $1 in
    '' | [!A-Za-z_]* | *[!A-Za-z0-9_]*)
      _key "$1"
      _k=9$_k
      ;;
    *) _k=$1 ;;
  esac
}

# NAME [SCOPES]: sets $_meta and $_text to the variable's. Both are empty if there is none.
_find() {
  _variable_key "$1"
  if [ "$_held$_depth" != 00 ] && _find_local "$1"; then return 0; fi
  if [ -n "$_scopes" ]; then
    _find_in_scopes "${2-$_scopes}"
  else
    eval "_meta=\$_gm$_k _text=\$_gv$_k"
  fi
  [ -z "$_meta" ] || return 0
  _text=''
  case ${target:+in}$1 in
    in[@\<^+?*\|%] | in[@\<^+?*%][DF]) _find_automatic "$1" ;;
    *) _find_built_in "$1" ;;
  esac
}

# NAME
_find_automatic() {
  _meta=6
  case $1 in
    @*) _text=$target ;;
    \<*) _text=$input ;;
    ^*) _text=$inputs ;;
    +*) _text=$all_inputs ;;
    \?*) _text=$newer ;;
    \**) _text=$stem ;;
    \|) _text=$order_only ;;
  esac
  case $1 in
    ?D) dirname "$_text" ;;
    ?F) notdir "$_text" ;;
    *) return 0 ;;
  esac
  _text=$it
}

# NAME: sets $it to the variable's value.
get() {
  _find "$1"
  [ -n "$_meta" ] || _note_undefined "$1"
  _value "$1"
}

# NAME
_note_undefined() {
  ! _flag warn-undefined-variables || warning "warning: undefined variable '$1'"
}

# NAME...: makes each variable's value available as $v_NAME.
use() {
  while [ $# -gt 0 ]; do
    get "$1"
    eval "v_$1=\$it"
    shift
  done
}

# NAME: whether the variable has a text that is not empty.
is_set() {
  _find "$1"
  [ -n "$_text" ]
}

# NAME: the value of the variable that was just found.
_value() {
  it=$_text
  case $_meta in *[fi]*) ;; *) return 0 ;; esac
  case $_busy in
    *"$_field$1 $_meta $_text$_field"*) _stop "Recursive variable '$1' references itself (eventually)" ;;
  esac
  set -- "$1" "$_busy" # NAME BUSY_BEFORE
  _busy="$_busy$_field$1 $_meta $_text$_field"
  _expand "$1"
  _busy=$2
}

# NAME: the same, for a variable that may call itself.
_expand() {
  case $_meta in *i*)
    _expand_inherited "$1" "$_meta" "$_text"
    return 0
    ;;
  esac
  it=$_text
  case $_meta in *f*) ;; *) return 0 ;; esac
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  eval "$_text"
  [ $? -ne 127 ] || _stop "The value of '$1' calls a function that is not there"
  _nesting=$((_nesting - 1))
}

# REFERENCE: the value for a name that may end in ":from=to".
look_up() {
  [ -z "$_doubted" ] || _note_look_up "${1%%:*}"
  case $1 in
    *:*=*)
      get "${1%%:*}"
      _replacement=${1#*:}
      substitute "$it" "${_replacement%%=*}" "${_replacement#*=}"
      ;;
    *) get "$1" ;;
  esac
}
