#!/bin/sh
# The make that recipes find on their PATH. It runs a call as a stage: a Ninja file that was converted for that call.
_helpers=${0%/bin/make}
# shellcheck source=/dev/null
. "$_helpers/library"

# Ninja's own lines must not end up in output that a recipe reads or saves.
prints_to_ninja() {
  [ -n "${MK2TS_NINJA-}" ] || return 1
  [ ! -t 1 ] || return 0
  if [ ! -d /proc/self/fd ]; then
    # shellcheck disable=SC3013
    [ /dev/fd/1 -ef /dev/fd/2 ]
    return
  fi
  for _descriptor in "/proc/$MK2TS_NINJA"/fd/*; do
    # shellcheck disable=SC3013
    if [ "$_descriptor" -ef /proc/self/fd/1 ]; then return 0; fi
  done
  return 1
}

prints_to_ninja || run_make "$@"
read_ninja_call "$MK2TS_NINJA"
run_stage make "$@"
