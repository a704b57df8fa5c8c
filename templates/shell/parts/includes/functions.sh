# Calls of make's functions in a text that was not converted. The parts "functions" and "reflection" do the work.

# TEXT: what stands between $_opener and $_closer. Sets $it to its value.
_expand_call() {
  _function=${1%%[$_white]*}
  case $_function in intcmp | guile) refuse "A value calls '$_function', which only a makefile can" ;; esac
  if [ "$_function" = let ]; then
    _least=3 _most=3
  elif ! _function_arity "$_function"; then
    _look_up_computed "$1"
    return 0
  fi
  trim_start "${1#"$_function"}"
  _rest=$it
  set -- "$_function"
  while [ $# -ne "$_most" ] && _cut_outside_brackets "$_rest" ,; do set -- "$@" "$_cut"; done
  [ $# -eq "$_most" ] || _rest=$_cut
  set -- "$@" "$_rest"
  [ $# -gt "$_least" ] || _stop "insufficient number of arguments ($(($# - 1))) to function '$1'"
  [ $((_nesting += 1)) -le "$_safe_nesting" ] || _require_room
  case $1 in
    if | and | or | foreach | let | eval) "_call_$1" "$@" ;;
    *) _call_with_values "$@" ;;
  esac
  _nesting=$((_nesting - 1))
}

# FUNCTION TEXT...
_call_with_values() {
  set -- "$@" "$_record"
  while [ "$1" != "$_record" ]; do
    reexpand "$1"
    shift
    set -- "$@" "$it"
  done
  shift
  call "$@"
}

# TEXT: sets $it to its value, and fails if that is empty.
_holds() {
  trim "$1"
  reexpand "$it"
  [ -n "$it" ]
}

# if CONDITION YES [NO]
_call_if() {
  if _holds "$2"; then reexpand "$3"; else reexpand "$4"; fi
}

# and CONDITION...
_call_and() {
  while [ $# -gt 1 ] && _holds "$2"; do shift; done
}

# or CONDITION...
_call_or() {
  while [ $# -gt 1 ] && ! _holds "$2"; do shift; done
}

# foreach NAME LIST TEXT
_call_foreach() {
  reexpand "$2"
  firstword "$it"
  set -- "$it" "$3" "$4" # NAME LIST TEXT
  reexpand "$2"
  _as_list "$it"
  set -- "$1" '' "$3" # NAME DONE TEXT
  hold "$1"
  for _item in $_list; do
    bind "$1" "$_item"
    reexpand "$3"
    set -- "$1" "$2 $it" "$3"
  done
  release "$1"
  it=${2# }
}

# let NAMES LIST TEXT
_call_let() {
  reexpand "$2"
  set -- "$it" "$3" "$4" # NAMES LIST TEXT
  reexpand "$2"
  set -- "$1" "$it" "$3"
  hold "$1"
  bind_words "$1" "$2"
  reexpand "$3"
  release "$1"
}

# eval TEXT
_call_eval() {
  reexpand "$2"
  evaluate "$it"
  it=''
}
