# make's functions for lists of file names.

# NAMES
dir() {
  _as_list "$1"
  for _w in $_list; do
    case $_w in
      */*) _emit "${_w%/*}/" ;;
      *) _emit ./ ;;
    esac
  done
  _emitted
}

# NAMES
suffix() {
  _as_list "$1"
  for _w in $_list; do
    case ${_w##*/} in *.*) _emit ".${_w##*.}" ;; esac
  done
  _emitted
}

# NAMES
basename() {
  _remembering _basename "$1"
}

# NAMES
_basename() {
  _as_list "$1"
  for _w in $_list; do
    case ${_w##*/} in
      *.*) _emit "${_w%.*}" ;;
      *) _emit "$_w" ;;
    esac
  done
  _emitted
}

# PREFIX NAMES
addprefix() {
  _remembering _addprefix "$1" "$2"
}

# PREFIX NAMES
_addprefix() {
  _as_list "$2"
  for _w in $_list; do _emit "$1$_w"; done
  _emitted
}

# SUFFIX NAMES
addsuffix() {
  _as_list "$2"
  for _w in $_list; do _emit "$_w$1"; done
  _emitted
}

# FIRSTS SECONDS
join() {
  _as_list "$1"
  _firsts=$_list
  _as_list "$2"
  set -- $_list
  for _w in $_firsts; do
    _emit "$_w$1"
    [ $# -eq 0 ] || shift
  done
  for _w; do _emit "$_w"; done
  _emitted
}
