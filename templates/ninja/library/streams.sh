# ---- The streams of a sub-make. Ninja prints lines of its own, merges two streams and passes on no input.
# shellcheck shell=sh disable=SC2034,SC3013

# DESCRIPTOR: whether it is what Ninja gave the recipe: its own stream, or a pipe that it reads.
is_from_ninja() {
  if [ "/proc/$$/fd/$1" -ef "/proc/$MK2TS_NINJA/fd/$1" ]; then return 0; fi
  [ -p "/proc/$$/fd/$1" ] || return 1
  for _other in "/proc/$MK2TS_NINJA"/fd/*; do
    if [ "/proc/$$/fd/$1" -ef "$_other" ]; then return 0; fi
  done
  return 1
}

has_own_streams() {
  [ -t 0 ] || [ /dev/fd/0 -ef /dev/null ] || is_from_ninja 0 || return 0
  if [ -t 1 ] && [ -t 2 ]; then return 1; fi
  if [ -d "/proc/$$/fd" ]; then
    ! is_from_ninja 1 || ! is_from_ninja 2
  else
    [ ! /dev/fd/1 -ef /dev/fd/2 ]
  fi
}

# ARGUMENT...: lets the recipes have the call's streams, past Ninja. It fails if one is closed, if the descriptors are
# taken, or if the call asks for make's lines about folders.
pass_streams_on() {
  case " $* " in *' -w '* | *' --print-directory '*) return 1 ;; esac
  [ -e /dev/fd/0 ] && [ -e /dev/fd/1 ] && [ -e /dev/fd/2 ] || return 1
  [ ! -e /dev/fd/7 ] && [ ! -e /dev/fd/8 ] && [ ! -e /dev/fd/9 ] || return 1
  exec 7<&0 8>&1 9>&2
  _is_redirected=1
}
