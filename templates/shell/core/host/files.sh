# Paths, times and temporary files.

# PATH: sets $_path to it as a full path without "." and "..".
_absolute() {
  case $1 in /*) ;; *) set -- "$PWD/$1" ;; esac
  _path=''
  IFS=/
  for _step in $1; do
    case $_step in
      '' | .) ;;
      ..) _path=${_path%/*} ;;
      *) _path=$_path/$_step ;;
    esac
  done
  IFS=$_blank
  _path=${_path:-/}
}

# FOLDER: changes $_path, a full path, to one that starts from the folder.
_make_relative() {
  set -- "${1%/}" '' # COMMON_FOLDER WAY_UP
  while :; do
    case $_path in "$1"/*) break ;; esac
    set -- "${1%/*}" "$2../"
  done
  _path=$2${_path#"$1"/}
}

# PATH: prints it without links. It changes the folder, so call it in a subshell.
_print_real_path() {
  CDPATH=''
  _path=$1
  while [ -h "$_path" ]; do
    case $_path in */*) cd -P -- "${_path%/*}/" || return 1 ;; esac
    _listed=$(ls -ld -- "${_path##*/}")
    _path=${_listed#*" ${_path##*/} -> "}
  done
  if [ -d "$_path" ] && cd -P -- "$_path"; then
    pwd -P
    return 0
  fi
  case $_path in */*) cd -P -- "${_path%/*}/" || return 1 ;; esac
  printf '%s\n' "${PWD%/}/${_path##*/}"
}

# FILE OTHER: whether the file is newer than the other, also where "test -nt" sees whole seconds only.
_newer() {
  [ "$1" -nt "$2" ] && return 0
  [ "$2" -nt "$1" ] && return 1
  [ -n "$_clock" ] || _probe_clock
  case $1 in /*) ;; *) set -- "./$1" "$2" ;; esac
  case $2 in /*) ;; *) set -- "$1" "./$2" ;; esac
  case $_clock in
    shell) return 1 ;;
    find) [ -n "$(command find -L "$1" -prune -newer "$2")" ] ;;
    stat) test "$(TZ=UTC0 stat -Lc %y "$2")" \< "$(TZ=UTC0 stat -Lc %y "$1")" ;;
  esac
}

# Sets $_clock to what can tell two times of one second apart.
_probe_clock() {
  _scratch
  _clock='find'
  touch -d 2001-01-01T00:00:00.1 "$_tmp/early" 2>/dev/null || return 0
  touch -d 2001-01-01T00:00:00.2 "$_tmp/late" || return 0
  if [ "$_tmp/late" -nt "$_tmp/early" ]; then
    _clock=shell
  elif [ -z "$(find "$_tmp/late" -newer "$_tmp/early")" ] && stat -c %y . >/dev/null 2>&1; then
    _clock='stat'
  fi
}

# Makes a private folder, $_tmp, that goes away with the script.
_scratch() {
  [ -z "$_tmp" ] || return 0
  for _tmp in "${TMPDIR:-/tmp}/mk2ts.$$" "${TMPDIR:-/tmp}/mk2ts.$$.$PPID" "/tmp/mk2ts.$$.0" "$PWD/.mk2ts.$$"; do
    case $_tmp in /*) ;; *) _tmp=$PWD/$_tmp ;; esac
    mkdir -m 700 "$_tmp" 2>/dev/null && return 0
  done
  _tmp=''
  _stop "cannot make a temporary folder"
}
