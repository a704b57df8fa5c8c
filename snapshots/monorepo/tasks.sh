#!/bin/sh
# Converted from Makefile by mk2ts, and yours to edit. See `sh tasks.sh --help`.
# mk2ts-digest:8b0172064c3c0995 make

tasks() {

assign PACKAGES 'api web'

task test --about 'Test every package' <<'END'
  +@for name in {{PACKAGES}}; do {{MAKE}} -s -C $name test || exit; done
END

task pack --about 'Pack every package' <<'END'
  +{{MAKE}} -C api pack
  +{{MAKE}} -C web pack
END

}

settings() {
  : "${_inputs=}" "${makefile=}" # ShellCheck cannot see who sets or reads these
  makefile=Makefile
  _inputs=PACKAGES
}

set -- "$(dirname -- "$(readlink -f -- "$0" 2>/dev/null || echo "$0")")"/../tasks.runtime.sh "$@"
[ -f "$1" ] || { echo "$0: the support code, $1, is missing. Run 'mk2ts upgrade'." >&2 && exit 2; }
# shellcheck source=/dev/null
. "$1"
shift
main "$@"
