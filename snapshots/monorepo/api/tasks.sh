#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# mk2ts-digest:a16a8b346e78106c make

# shellcheck disable=SC2317,SC2329 # functions are called by name
tasks() {

assign NAME shop-api

inlined ../common.mk
load_tasks ../tasks.common.sh

text_for_serve() {
  use PORT
  text_for_serve_1="$v_PORT"
  if [ -z "$text_for_serve_1" ]; then
    text_for_serve_1=8080
  fi
  it="$text_for_serve_1"
}
task serve --about 'Start the server' <<'END'
  node server.js --port {{from text_for_serve}}
END

}

settings() {
  : "${_inputs=}" "${it=}" "${makefile=}" "${v_PORT=}" # ShellCheck cannot see who sets or reads these
  makefile=Makefile
  _inputs='NAME PORT'
}

declarations() {
  converted_file ../common.mk 2767791690
  tasks
}

set -- "$(dirname -- "$(readlink -f -- "$0" 2>/dev/null || echo "$0")")"/../../tasks.runtime.sh "$@"
[ -f "$1" ] || { echo "$0: the support code, $1, is missing. Run 'mk2ts upgrade'." >&2 && exit 2; }
# shellcheck source=/dev/null
. "$1"
shift
main "$@"
