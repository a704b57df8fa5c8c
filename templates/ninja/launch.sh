#!/bin/sh
# launch NINJA_PID: makes the goals that were typed, where the graph in the Ninja file cannot. See "start".
# shellcheck disable=SC2034,SC2154
_as_given=$PWD
cd -P . || exit
_helpers=$PWD/${0%/*}
PWD=$_as_given
# shellcheck source=/dev/null
. "$_helpers/library"

_report='' _batch='' _parts=''
unset MK2TS_REPORT MK2TS_BATCH
restore_graph
_lock=$_helpers/locks/top
unlock

read_ninja_call "$1"
_stage=$_helpers
load_stage
if is_own_call; then
  enter_folder || exit 2
  run_phases
  exit
fi

set -f
IFS=$_newline
# shellcheck disable=SC2086
set -- $_goals
unset IFS
set +f
find_stage goals "$@"
run_stage goals "$@"
