# Static pattern rules.

# Turns $_static from the pattern into the words of the prerequisites, once for all targets. One that has a stem starts
# with %, and has $_field where the stem's key and the stem go.
_prepare_static() {
  _names "$_static"
  set -- $it
  [ $# -gt 0 ] || _stop "missing target pattern"
  [ $# -eq 1 ] || _stop "multiple target patterns"
  _pattern "$1"
  [ -n "$_wild" ] || _stop "target pattern contains no '%'"
  _static_pre=$_pre _static_post=$_post
  for _name in $_normal; do _emit_static "$_name" ''; done
  for _name in $_after; do _emit_static "$_name" '|'; done
  _emitted
  _static="$it "
}

# NAME PREFIX
_emit_static() {
  _pattern "$1"
  if [ -z "$_wild" ]; then
    _emit_words "$_pre" "$2"
    return 0
  fi
  _key "$_pre"
  _part=$_k
  _key "$_post"
  _emit "%$2$_part$_field$_k/$_pre$_field$_post"
}

# NAME: sets $_stem, and $_shared to the words of this target's prerequisites.
_match_static() {
  _shared=''
  case $1 in "$_static_pre"*"$_static_post") ;; *)
    _stem=$1
    warning "target '$1' doesn't match the target pattern"
    return 0
    ;;
  esac
  _stem=${1#"$_static_pre"}
  _stem=${_stem%"$_static_post"}
  _key "$_stem"
  for _w in $_static; do
    case $_w in %*)
      _rest=${_w#*"$_field"}
      _w=${_w%%"$_field"*}
      _w=${_w#%}$_k${_rest%"$_field"*}$_stem${_rest##*"$_field"}
      case $_w in / | '|/') continue ;; esac
      ;;
    esac
    _shared="$_shared $_w"
  done
}
