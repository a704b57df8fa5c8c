# What make can say about a variable.

# NAME
origin() {
  _find "$1"
  case $_meta in
    0*) it=default ;;
    1*) it=environment ;;
    2*) it='file' ;;
    3*) it='environment override' ;;
    4*) it='command line' ;;
    5*) it=override ;;
    6*) it=automatic ;;
    *) it=undefined ;;
  esac
}

# NAME
flavor() {
  _find "$1"
  case $_meta in
    '') it=undefined ;;
    *r*) it=recursive ;;
    *) it=simple ;;
  esac
}

# NAME: the variable's text as the makefile had it.
value() {
  case $1 in
    [@\<^+?*%]D) it="\$(patsubst %/,%,\$(dir \$${1%D}))" ;;
    [@\<^+?*%]F) it="\$(notdir \$${1%F})" ;;
    *) _written_value "$1" ;;
  esac
}

# NAME
_written_value() {
  _find "$1"
  case $_meta in
    *r*f*) ;;
    *f*)
      _value "$1"
      return 0
      ;;
    *)
      it=$_text
      return 0
      ;;
  esac
  [ -n "$_scopes" ] || _in=_g
  eval "it=\$${_in}s$_k"
  case $it in *"$_record"*) refuse "The text of '$1' was not kept" ;; esac
}

# The value of .VARIABLES.
_variable_names() {
  eval "set -- $_environment"
  _all_names="$_declared_names MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES"
  while [ $# -gt 0 ]; do
    _all_names="$_all_names $1"
    shift 2
  done
  _built_in_names
  _sort $_all_names $_text
  _emitted
  for _name in $it; do
    _variable_key "$_name"
    _find_built_in "$_name"
    eval "[ -z \"\$_gm$_k\" ]" || _emit "$_name"
  done
  _emitted
}
