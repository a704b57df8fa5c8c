# make's functions for lists of file names.

# NAMES
dir() {
  for _w in $1; do
    case $_w in
      */*) _emit "${_w%/*}/" ;;
      *) _emit ./ ;;
    esac
  done
  _emitted
}

# NAMES
suffix() {
  for _w in $1; do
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
  for _w in $1; do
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
  for _w in $2; do _emit "$1$_w"; done
  _emitted
}

# SUFFIX NAMES
addsuffix() {
  for _w in $2; do _emit "$_w$1"; done
  _emitted
}

# FIRSTS SECONDS
join() {
  _firsts=$1
  set -- $2
  for _w in $_firsts; do
    _emit "$_w$1"
    [ $# -eq 0 ] || shift
  done
  for _w; do _emit "$_w"; done
  _emitted
}
