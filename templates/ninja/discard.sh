#!/bin/sh
# discard.sh OUTPUT INPUT...: .DELETE_ON_ERROR. An output that is still older than an input was not touched, and stays.
output=$1
shift
for input; do
  # shellcheck disable=SC3013
  [ "$input" -nt "$output" ] && exit 1
done
[ ! -f "$output" ] || rm -f -- "$output"
exit 1
