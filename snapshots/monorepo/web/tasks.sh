#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# mk2ts-digest:4ed60468b40dc04c make

tasks() {

assign NAME shop-web

inlined ../common.mk
load_tasks ../tasks.common.sh

}

settings() {
  : "${_inputs=}" "${makefile=}" # ShellCheck cannot see who sets or reads these
  makefile=Makefile
  _inputs=NAME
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
