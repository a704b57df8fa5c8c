# ---- Stages. One is a call of make, converted into a folder: a script, and a Ninja file for each of its phases.
# shellcheck shell=sh disable=SC2034,SC2154

# The status with which a conversion says that only make can serve the call.
_left_to_make=4

# NAME
say_kept() {
  echo "mk2ts: $1 keeps its value of the conversion. Convert again to change it." >&2
}

# ARGUMENT...: starts mk2ts, with the answers of the commands that have just run.
convert() {
  (umask 077 && printf %s "${_answers-}" >"$_stage/answers")
  sh "$_helpers/mk2ts" "$@"
  _status=$?
  rm -f "$_stage/answers"
  : >"$_stage/started"
  _is_restless=1
  return "$_status"
}

# KIND ARGUMENT...: runs a call of make, after find_stage.
run_stage() {
  cd "$_origin" || exit
  fits_call || make_stage
  lock "${_stage##*/}" "$$"
  trap unlock EXIT
  trap 'exit 130' HUP INT TERM
  # Whoever held the lock may have converted it again.
  [ "$_waited" -eq 0 ] || load_stage
  drop_record whole
  if fits_call && is_current; then say_messages; else convert_stage "$@"; fi
  # A task may run for ever, or have to run beside itself.
  [ -z "$_has_tasks" ] || share_lock
  run_phases
  [ -n "$_is_restless" ] || keep_whole_record
  if [ -n "$_report" ] && [ -z "$_can_rest" ]; then echo never >>"$_report"; fi
}

make_stage() {
  _stage=$_key-$$
  while [ -e "$_stage" ]; do _stage=${_stage}x; done
  mkdir -p "$_stage" && chmod 700 "$_stage" || exit
  load_stage
}

# KIND ARGUMENT...
convert_stage() {
  cd "$_origin" || exit
  printf '%s\0' "$_call" "$@" >"$_stage/call"
  convert stage -- "$_helpers" "$_stage"
  _status=$?
  if [ "$_status" -eq 0 ]; then
    load_stage && enter_folder || exit 2
    return
  fi
  [ -f "$_stage/stage" ] || rm -rf "$_stage"
  [ "$_status" -eq "$_left_to_make" ] || exit 2
  shift
  run_make "$@"
}
