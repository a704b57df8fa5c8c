#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# mk2ts-digest:08ce22956f72d0c7 make

tasks() {

assign NAME shop-api

inlined ../common.mk
load_tasks ../tasks.common.sh

task serve --about 'Start the server' <<'END'
  node server.js --port {{PORT | or_else 8080}}
END

}

settings() {
  : "${_inputs=}" "${makefile=}" # ShellCheck cannot see who sets or reads these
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
