# $(call), and loop variables that other variables can read.

# NAME: like _find, for a loop's variable or an argument of the running call. Fails if it is neither.
_find_local() {
  eval "_meta=\$_lm$_k _text=\$_lv$_k"
  [ -z "$_meta" ] || return 0
  case $1 in '' | *[!0-9]* | 0?*) return 1 ;; esac
  if [ "$_depth" -eq 0 ] || [ "$1" -gt "$_argc" ]; then return 1; fi
  _meta=6
  eval "_text=\$arg$1"
}

# NAME ARGUMENT...: expands a variable, which reads the arguments as $arg1, $arg2 and so on.
call() {
  trim "$1"
  shift
  set -- "$it" "$@"
  if _function_arity "$1"; then
    _call_function "$@"
    return 0
  fi
  _find "$1"
  [ -n "$_meta" ] || _note_undefined "$1"
  _push_arguments "$@"
  set -- "$1" "$_code" # NAME CODE_THAT_POPS
  _expand "$1"
  eval "$2"
  _depth=$((_depth - 1))
}

# NAME ARGUMENT...: also empties the further ones of the call around it. Sets $_code to what puts them all back.
_push_arguments() {
  _depth=$((_depth + 1))
  _count=0 _code="_argc=$_argc"
  while [ "$_count" -lt $# ] || [ "$_count" -le "$_argc" ]; do
    eval "_saved${_depth}_$_count=\$arg$_count arg$_count=\${$((_count + 1))}"
    _code="$_code arg$_count=\$_saved${_depth}_$_count"
    _count=$((_count + 1))
  done
  _argc=$((_count - 1))
}

# NAME ARGUMENT...: one of make's own functions, which takes at least $_least arguments.
_call_function() {
  _function=$1
  shift
  [ $# -ge "$_least" ] || _stop "insufficient number of arguments ($#) to function '$_function'"
  it=''
  [ $# -gt 0 ] || return 0
  case $_function in
    and | or | if | foreach | eval) refuse "'$_function' is called by name" ;;
    filter-out) filter_out "$@" ;;
    words) word_count "$@" ;;
    shell | wildcard) "$_function" "$1" ;;
    info | warning | error)
      _message=$1
      shift
      for _w; do _message="$_message, $_w"; done
      "$_function" "$_message"
      ;;
    *) "$_function" "$@" ;;
  esac
}

# NAMES: between hold and release, bind may make each a variable.
hold() {
  for _w in $1; do
    _variable_key "$_w"
    _held=$((_held + 1))
    eval "_held_meta$_held=\$_lm$_k _held_text$_held=\$_lv$_k _held_key$_held=$_k"
  done
}

# NAME TEXT
bind() {
  _variable_key "$1"
  eval "_lm$_k=6 _lv$_k=\$2"
}

# NAMES
release() {
  for _w in $1; do
    eval "_k=\$_held_key$_held"
    eval "_lm$_k=\$_held_meta$_held _lv$_k=\$_held_text$_held"
    _held=$((_held - 1))
  done
}

# NAMES LIST: gives each name one word of the list, and the last name the rest.
bind_words() {
  trim_start "$2"
  set -- $1
  while [ $# -gt 1 ]; do
    bind "$1" "${it%%[$_white]*}"
    trim_start "${it#"${it%%[$_white]*}"}"
    shift
  done
  [ $# -eq 0 ] || bind "$1" "$it"
}
