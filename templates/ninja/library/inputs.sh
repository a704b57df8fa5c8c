# ---- Whether the machine still answers as it did when a stage was converted. A stage's "inputs" call these.
# shellcheck shell=sh disable=SC2034,SC2154,SC3013

are_files() {
  for _path; do
    if [ ! -e "$_path" ] || [ -d "$_path" ]; then return 1; fi
  done
}

are_folders() {
  for _path; do [ -d "$_path" ] || return 1; done
}

are_missing() {
  for _path; do [ ! -e "$_path" ] || return 1; done
}

is_older() {
  [ "$2" -nt "$1" ]
}

is_as_old() {
  [ ! "$1" -nt "$2" ] && [ ! "$2" -nt "$1" ]
}

sums() {
  cksum "$@"
}

# FILE...
sum_of_settings() {
  { stage=$_stage helpers=$_helpers LC_ALL=C awk -f "$_helpers/settings" "$@" || echo unread; } | cksum
}

entries() {
  PATH=${PATH#"$_helpers/bin:"} find "$@" -mindepth 1 -maxdepth 1
}

files_are_same() {
  [ -r "$_stage/inputs" ] || return 1
  # shellcheck source=/dev/null
  . "$_stage/inputs"
  tests_hold && snapshot_is_same && follow_dependencies
}

snapshot_is_same() {
  snapshot 2>/dev/null | cmp -s - "$_stage/known" && return 0
  # Most changes to a folder, such as a new object file, are nothing that the makefile asked about.
  _now=$(snapshot 2>/dev/null)
  printf '%s\n' "$_now" | stage=$_stage LC_ALL=C awk -f "$_helpers/changes" || return 1
  printf '%s\n' "$_now" >"$_stage/known"
}

# RECORD: keeps the record that look_before has begun, or notes that the stage cannot rest yet.
settle() {
  _others=''
  [ -n "$_before" ] && keep_record "$1" || _is_restless=1
}

inputs_are_same() {
  counts inputs && return
  look_before inputs
  _has_new_dependencies=''
  files_are_same || return 1
  [ -z "$_has_new_dependencies" ] || _before=''
  settle inputs
}

# Whether reading the makefiles would give what it gave. _effects is "read" or "write" if it runs commands each time.
reading_is_same() {
  inputs_are_same || return 1
  _changed=''
  if [ -n "$_is_cached" ] && ! counts cached; then
    look_before cached
    note_changes_for_cache
    repeat_commands || return 1
    keep_signatures
    settle cached
  else
    [ -n "$_effects" ] || return 0
    repeat_commands || return 1
    [ "$_effects" = write ] || return 0
  fi
  holds inputs || files_are_same
}

# As make does: read the makefiles, remake them, and read them again if one has changed.
is_current() {
  _answers='' _parts='' _is_restless=''
  enter_folder && links_hold && own_links_hold || return 1
  if counts check; then
    : >"$_stage/started"
    return 0
  fi
  drop_record check
  reading_is_same || return 1
  : >"$_stage/started"
  [ -n "$_remade" ] || return 0
  _answers='' _has_remade=''
  for _phase in $_remade; do remake_makefiles "$_phase" || return 1; done
  if [ -z "$_has_remade" ]; then
    keep_check_record
  elif has_newer_makefile; then
    reading_is_same
  else
    holds inputs || files_are_same
  fi
}

# FILE...
has_one_since_start() {
  for _path; do [ "$_stage/started" -nt "$_path" ] || [ ! -e "$_path" ] || return 0; done
  return 1
}

# PHASE
remake_makefiles() {
  if may_rest "$1"; then
    counts "$1" && return
    look_before "$1"
    case $(call_ninja "$1" -n 2>&1) in
      *'ninja: no work to do.'*)
        settle "$1"
        return 0
        ;;
    esac
  fi
  _has_remade=1 _is_restless=1
  if [ "$1" = makefiles ]; then
    run_ninja "$1" || exit 2
    return 0
  fi
  # What make does after an optional makefile has failed is for a conversion to work out.
  _said=$(run_ninja "$1" 2>&1) || return 1
  [ -z "$_said" ] || printf '%s\n' "$_said"
}
