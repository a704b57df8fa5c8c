# The make that recipes find on their PATH. It runs a call as a stage: a Ninja file that was converted for that call.
# library/lookup.sh and library/links.sh stand above this.
# shellcheck shell=sh disable=SC2034
_helpers=${0%/bin/make}
_report=${MK2TS_REPORT-}
unset MK2TS_REPORT

if [ -n "${MK2TS_NINJA-}" ] && find_stage make "$@" && enter_folder && links_hold && holds whole; then
  say_messages
  report_rest
  exit 0
fi

# shellcheck source=/dev/null
. "$_helpers/library"
[ -n "${MK2TS_NINJA-}" ] || run_make "$@"
cd "$_origin" || exit
if has_own_streams; then pass_streams_on || run_make "$@"; fi
read_ninja_call "$MK2TS_NINJA"
run_stage make "$@"
