# make's own syntax, in a text from the command line, the environment or a data file.

# TEXT: expands its references. Calls of functions are left to a part.
reexpand() {
  set -- "$1" '' # UNREAD DONE
  while :; do
    case $1 in *\$*) ;; *) break ;; esac
    _cut_reference "${1#*\$}" || _stop_at_open_reference "${1#*\$?}"
    set -- "$_rest" "$2${1%%\$*}"
    case $_opener:$_reference in
      :\$) it=\$ ;;
      ?:[a-z]*[$_white]*)
        _require includes "A value calls '\$($_reference)'"
        _expand_call "$_reference"
        ;;
      *\$*) _look_up_computed "$_reference" ;;
      *) look_up "$_reference" ;;
    esac
    set -- "$1" "$2$it"
  done
  it=$2$1
}

# TEXT
_look_up_computed() {
  reexpand "$1"
  look_up "$it"
}

# TEXT: it follows a bracket that is never closed.
_stop_at_open_reference() {
  case $1 in [a-z]*[$_white]*) _stop "unterminated call to function '${1%%[$_white]*}': missing '$_closer'" ;; esac
  _stop 'unterminated variable reference'
}

# TEXT: of what follows a $, sets $_reference to the name or the call, $_opener and $_closer to its brackets, and $_rest
# to what comes after it. Fails if it has no end.
_cut_reference() {
  case $1 in
    \(*) _opener='(' _closer=')' ;;
    \{*) _opener='{' _closer='}' ;;
    *)
      _opener='' _rest=${1#?}
      _reference=${1%"$_rest"}
      _reference=${_reference:-\$}
      return 0
      ;;
  esac
  _reference=${1%%"$_closer"*}
  case $_reference in
    "$1") return 1 ;;
    ?*\$* | ?[a-z]*[$_white]*) _cut_outside_brackets "${1#?}" "$_closer" || return 1 ;;
    *) _cut=${_reference#?} _rest=${1#*"$_closer"} ;;
  esac
  _reference=$_cut
}

# TEXT MARK: sets $_cut and $_rest to the text around the first mark outside $_opener and $_closer. Where it fails,
# $_cut is the whole text.
_cut_outside_brackets() {
  _cut='' _rest=$1 _open_brackets=0
  while [ -n "$_rest" ]; do
    _stretch=${_rest%%[\(\)\{\},]*}
    _rest=${_rest#"$_stretch"}
    _character=${_rest%"${_rest#?}"}
    _rest=${_rest#?} _cut=$_cut$_stretch
    case $_open_brackets$_character in
      0"$2") return 0 ;;
      *"$_opener") _open_brackets=$((_open_brackets + 1)) ;;
      *"$_closer") _open_brackets=$((_open_brackets - 1)) ;;
    esac
    _cut=$_cut$_character
  done
  return 1
}

# TEXT MARK: the same, outside references.
_cut_outside_references() {
  _passed_over='' _rest=$1
  while :; do
    _cut=${_rest%%"$2"*}
    case $_cut in
      "$_rest") break ;;
      *\$*) ;;
      *)
        _cut=$_passed_over$_cut _rest=${_rest#*"$2"}
        return 0
        ;;
    esac
    _cut_reference "${_rest#*\$}" || break
    _passed_over=${1%"$_rest"}
  done
  _cut=$1
  return 1
}

# TEXT: sets $_assigned_name, $_assigned_by and $_assigned_text, or fails if it is no assignment.
_split_assignment() {
  _cut_outside_references "$1" = || return 1
  trim_start "$_rest"
  _assigned_text=$it
  case $_cut in
    *::) _assigned_by=:= _cut=${_cut%??} ;;
    *[:+?!])
      _assigned_by=${_cut#"${_cut%?}"}=
      _cut=${_cut%?}
      ;;
    *) _assigned_by='=' ;;
  esac
  trim "$_cut"
  _assigned_name=$it
  case $it in *[:\#$_blank]*) ;; *) return 0 ;; esac
  for _separator in : '#' ' ' "$_tab"; do
    ! _cut_outside_references "$_assigned_name" "$_separator" || return 1
  done
}

# ORIGIN [MARKS]: carries out the assignment that was just split, and leaves the variable's name in $it.
_assign_split() {
  set -- "$1" "$2" "$_assigned_by" "$_assigned_text" # ORIGIN MARKS OPERATOR TEXT
  reexpand "$_assigned_name"
  set -- "$@" "$it" # ... NAME
  if [ "$3" = '!=' ]; then
    reexpand "$4"
    shell_lines "$it"
    set -- "$1" "$2" '=' "$it" "$5"
  fi
  _origin=$1 _modifiers=$2
  assign_text "$5" "$3" "$4"
  it=$5
}
