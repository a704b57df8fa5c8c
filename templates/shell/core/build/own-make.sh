# Any command may start make, as through a script. So each finds a "make" on its PATH that starts this script.

# Sets $_own_make to the folder for the PATH. configure notes where make is, so that place should outlast the run.
_prepare_own_make() {
  if [ -n "$_own_make" ] || [ -z "$_script" ]; then return 0; fi
  _own_make=${XDG_CACHE_HOME:-$HOME/.cache}
  _key "$_script"
  if _is_own_cache "$_own_make" && _write_own_make "$_own_make/mk2ts/$_k/mk2ts-make" 2>/dev/null; then return 0; fi
  _scratch
  _write_own_make "$_tmp/mk2ts-make"
}

# FOLDER: under sudo the home folder can be somebody else's.
_is_own_cache() {
  case $1 in *[!A-Za-z0-9_./-]* | [!/]*) return 1 ;; esac
  [ -e "$1" ] || set -- "$HOME"
  # shellcheck disable=SC3067
  [ -O "$1" ] 2>/dev/null
}

# FOLDER
_write_own_make() {
  _own_make=$1
  _quote "$_script"
  set -- "$1/make" "exec /bin/sh $_q --as-make \"\$@\"" # FILE COMMAND
  if [ -x "$1" ] && { read -r _part && read -r _part; } <"$1" && [ "$_part" = "$2" ]; then return 0; fi
  # Another run may be starting the old one just now.
  mkdir -p "${1%/*}" && printf '#!/bin/sh\n%s\n' "$2" >"$1.$$" && chmod +x "$1.$$" && mv -f "$1.$$" "$1" && [ -x "$1" ]
}

# COMMAND: one that only prints the PATH gets it as it is.
_needs_own_make() {
  [ -n "$_own_make" ] || return 1
  case $1 in
    *[\;\&\`"$_nl"]* | *\$\(* | *\|\|* | *make* | *MAKE*) ;;
    echo\ *PATH* | printf\ *PATH* | test\ *PATH* | \[\ *PATH* | printenv* | env | env[\|\>]* | env\ [\|\>]*) return 1 ;;
  esac
  return 0
}
