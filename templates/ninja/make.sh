# The make that recipes find on their PATH. It runs a call as a stage: a Ninja file that was converted for that call.
# The files lookup.sh, environment.sh, links.sh and batches.sh of the library stand above this.
# shellcheck shell=sh disable=SC2034,SC2154
_helpers=${0%/bin/make}
_report=${MK2TS_REPORT-} _batch=${MK2TS_BATCH-} _number=${MK2TS_NUMBER-}
unset MK2TS_REPORT MK2TS_BATCH MK2TS_NUMBER

rests() {
  [ -n "${MK2TS_NINJA-}" ] && find_stage make "$@" && enter_folder && links_hold || return 1
  rests_in_batch || { holds whole && join_next_batch; }
}

if rests "$@"; then
  say_messages
  report_rest
  exit 0
fi
end_batch

# shellcheck source=/dev/null
. "$_helpers/library"
[ -n "${MK2TS_NINJA-}" ] || run_make "$@"
cd "$_origin" || exit
if has_own_streams; then pass_streams_on "$@" || run_make "$@"; fi
read_ninja_call "$MK2TS_NINJA"
run_stage make "$@"
