#!/bin/sh
# The make that recipes find on their PATH. It runs a call as a stage: a Ninja file that was converted for that call.
# shellcheck disable=SC3013
_helpers=${0%/bin/make}
# shellcheck source=/dev/null
. "$_helpers/library"

# DESCRIPTOR: whether it is what Ninja gave the recipe: its own stream, or a pipe that it reads.
is_from_ninja() {
  if [ "/proc/$$/fd/$1" -ef "/proc/$MK2TS_NINJA/fd/$1" ]; then return 0; fi
  [ -p "/proc/$$/fd/$1" ] || return 1
  for _other in "/proc/$MK2TS_NINJA"/fd/*; do
    if [ "/proc/$$/fd/$1" -ef "$_other" ]; then return 0; fi
  done
  return 1
}

# A stage prints Ninja's lines, merges two streams and passes on no input. So a call that is redirected goes to make.
has_own_streams() {
  [ -t 0 ] || [ /dev/fd/0 -ef /dev/null ] || is_from_ninja 0 || return 0
  if [ -t 1 ] && [ -t 2 ]; then return 1; fi
  if [ -d "/proc/$$/fd" ]; then
    ! is_from_ninja 1 || ! is_from_ninja 2
  else
    [ ! /dev/fd/1 -ef /dev/fd/2 ]
  fi
}

if [ -z "${MK2TS_NINJA-}" ] || has_own_streams; then run_make "$@"; fi
read_ninja_call "$MK2TS_NINJA"
run_stage make "$@"
