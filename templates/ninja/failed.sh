#!/bin/sh
# failed WHEN STATUS FILE...: deletes what a failed recipe has half made, as make does.
# WHEN is "always" under .DELETE_ON_ERROR, and otherwise "killed". This script's neighbour "started" has the time at
# which the build began; a stage names its own in MK2TS_STARTED.
when=$1
status=$2
shift 2
if [ "$when" = killed ] && { [ "$status" -le 128 ] || [ "$status" -ge 160 ]; }; then exit "$status"; fi
for file; do
  # shellcheck disable=SC3013
  if [ ! -f "$file" ] || [ "${MK2TS_STARTED-${0%/*}/started}" -nt "$file" ]; then continue; fi
  printf "make: *** Deleting file '%s'\n" "$file" >&2
  rm -f -- "$file"
done
exit "$status"
