# NAME=value on the command line.

# Carries out $_assignments. make has none of its own variables yet.
_assign_arguments() {
  eval "set -- $_assignments"
  _assignments='' _no_built_ins=1
  for _argument; do _assign_argument "$_argument"; done
  _no_built_ins=''
}

# ASSIGNMENT
_assign_argument() {
  _split_assignment "$1"
  _assign_split 4
  _hide_blanks "$it"
  case "$_overrides " in *" $it "*) ;; *) _overrides=" $it$_overrides" ;; esac
}

# Sets MAKEOVERRIDES. A sub-make gets the value that each variable came to, and not the steps that led there.
_define_overrides() {
  _passed=''
  for _override in $_overrides; do
    _show_blanks "$_override"
    _find "$_n"
    case $_meta in
      *f*) eval "_text=\$_n=\$_gs$_k" ;;
      *r*) _text=$_n=$_text ;;
      *) _text=$_n:=$_text ;;
    esac
    _escape_for_makeflags "$_text"
    _passed="$_passed $it"
  done
  case $_passed:$_gmMAKEOVERRIDES in :* | *:4*) ;; *) _gmMAKEOVERRIDES=1x _gvMAKEOVERRIDES=${_passed# } ;; esac
}
