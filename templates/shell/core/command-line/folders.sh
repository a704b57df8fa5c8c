# Which folder and makefile a call is for, and handing it over if it is not this script's.

# ARGUMENT...: goes to the folder to work in.
_enter_folder() {
  _find_script
  CDPATH='' cd -P "${_script%/*}/${folder:-.}" || exit 2
  _home=$PWD _self=${_script##*/}
  if _flag as-make || [ -n "$_directory$_file" ]; then
    cd "$_first_folder" || exit 2
    CDPATH='' cd -P -- "${_directory:-.}" 2>/dev/null || _stop "$_directory: No such file or directory"
    _callers_folder=$_first_folder
  fi
  # $(PWD) is the folder as the caller spelt it. From another one it is as if the user had gone to this one first.
  [ ! "$_first_folder" -ef . ] || _callers_folder=$_first_folder
  ! _flag p || _ask_for_database "$@"
  _is_own_call || _hand_over "$@"
  for _w in $makefile $_other_makefiles; do _note_converted "$_w"; done
}

# Sets $_script to this file's real place.
_find_script() {
  case $0 in */*) _path=$0 ;; *) _path=./$0 ;; esac
  if [ -h "$_path" ]; then
    _script=$(_print_real_path "$_path")
  else
    CDPATH='' cd -P "${_path%/*}/" || exit 2
    _script=${PWD%/}/$_self
  fi
}

_is_own_call() {
  if [ -z "$_file" ]; then
    [ "$PWD" = "$_home" ] || return 1
    case $makefile in GNUmakefile | [Mm]akefile) return 0 ;; esac
    ! _flag as-make || return 1
    return 0
  fi
  _absolute "$_home/${makefile%% *}"
  _own_makefile=$_path
  _absolute "$_file"
  [ "$_path" = "$_own_makefile" ] || [ "$_path" = "$_script" ]
}

# ARGUMENT...: runs another makefile's script, or make if it has none.
_hand_over() {
  _find_script_for "${_file:-Makefile}"
  cd "$_first_folder" || exit 2
  if [ "$_file_count" -lt 2 ] && [ "$_path" != "$_script" ] && _is_runner "$_path"; then
    _replace_script /bin/sh "$_path" "$@"
  fi
  _become_real_make "$@"
}

# ARGUMENT...: only make has a database to print, and only of a makefile that is still there.
_ask_for_database() {
  for _w in ${_file:-GNUmakefile makefile Makefile}; do
    if [ "$_w" = - ] || [ -e "$_w" ]; then _become_real_make "$@"; fi
  done
  refuse "make -p needs the makefile, which is gone"
}

# ARGUMENT...
_become_real_make() {
  cd "$_first_folder" || exit 2
  [ "$1" != --as-make ] || shift
  _drop_own_make
  if [ "$_jobs" -gt 1 ] && _open_inherited_server; then
    _choose_address
    _pass_slots_on
  fi
  _replace_script make "$@"
}

# FILE: shared tasks and the support code have such names too, but they do not call main.
_is_runner() {
  [ -f "$1" ] && LC_ALL=C grep -q '^[[:blank:]a-z]*main "\$@"' "$1"
}

# Takes each folder in which "make" is a script like this one off the PATH.
_drop_own_make() {
  while :; do
    case :$PATH in *:*/mk2ts-make:*) ;; *) return 0 ;; esac
    _part=${PATH%%/mk2ts-make:*}
    PATH=${_part%"${_part##*:}"}${PATH#*/mk2ts-make:}
  done
}

# PROGRAM ARGUMENT...: starts it in this script's place, with the environment that came in.
_replace_script() {
  eval "unset LC_ALL; $_restore${_nl}exec \"\$@\" $_ends"
}
