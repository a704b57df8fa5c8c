# $_included lists the included files, last first, each after + or, if it may be missing, after -.

# NAMES [FUNCTION VALUE...]: reads files of settings or prerequisites. The function runs a converted makefile, or fails.
include() {
  _include + "$@"
}

# NAMES [FUNCTION VALUE...]
include_if_present() {
  _include - "$@"
}

# TEXT [LINE]: text that is read as a makefile, and was not seen at conversion. It must be data.
evaluate() {
  _read_text "$1" "the text${2:+ at $2,} '$1',"
}

# NAME DIGEST: a makefile that a rule makes, and whose converted statements hold only while it is made the same.
generated_file() {
  _key "$1"
  eval "_generated$_k=\$2"
}

# SIGN NAMES [FUNCTION VALUE...]
_include() {
  _remakes_makefiles=1 _reads_data=1
  _names "$2"
  _sign=$1
  shift 2
  _quote_all "$@"
  set -- "$_sign" "$_code" # SIGN CODE
  for _name in $it; do _include_one "$1" "$_name" "$2"; done
}

# SIGN NAME CODE
_include_one() {
  if ! _find_include "$2"; then
    _included="$1$2 $_included"
    return 0
  fi
  _included="$1$_place $_included"
  set -- "$_n" "$3" # FILE CODE
  included=$1
  case $1 in /* | *./*) _name_as_converted "$1" ;; esac
  if _is_generated_otherwise "$included" "$1"; then
    _outdated=$1
    return 0
  fi
  _list_makefile "$1"
  if [ -n "$2" ] && _was_converted "$included" && eval "$2"; then return 0; fi
  [ ! -d "$1" ] || _stop "$1: Is a directory"
  # shellcheck disable=SC2094
  _read_data "$1" 6<"$1"
}

# NAME: a shared module also knows the names that its includes have from other folders, which do not count.
_was_converted() {
  case "$_converted " in *" $1 "*) return 0 ;; esac
  _key "$1"
  eval "[ -n \"\$_generated$_k\" ]"
}

# FILE: sets $included to its path from the script's folder, unless it was converted under its full path.
_name_as_converted() {
  _absolute "$1"
  included=$_path
  ! _was_converted "$included" || return 0
  _make_relative "$PWD"
  included=$_path
}

# NAME: sets $_place to it, in an include folder if only that has it, and $_n to the same with its blanks. Fails if
# it is nowhere.
_find_include() {
  _place=$1
  _show_blanks "$1"
  ! _exists "$_n" || return 0
  case $1 in /*) return 1 ;; esac
  for _include_dir in $_include_dirs /usr/local/include /usr/include; do
    _place=${_include_dir%/}/$1
    _show_blanks "$_place"
    ! _exists "$_n" || return 0
  done
  return 1
}

# NAME FILE
_is_generated_otherwise() {
  _key "$1"
  eval "_old=\$_generated$_k"
  [ -n "$_old" ] || return 1
  _digest "$2"
  [ "$it" != "$_old" ]
}
