# ---- Tests of links. A stage's script calls these.
# shellcheck shell=sh disable=SC3013

are_links() {
  for _path; do [ -L "$_path" ] || return 1; done
}

are_no_links() {
  for _path; do [ ! -L "$_path" ] || return 1; done
}

# PATH REAL_PATH
leads_to() {
  [ "$1" -ef "$2" ] && [ ! -L "$2" ] && (cd -P "${2%/*}/" && [ "$PWD" = "${2%/*}" ] || [ "$PWD" = / ])
}
