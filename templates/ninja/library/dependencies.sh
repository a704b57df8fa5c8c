# ---- Follows dependency files without a conversion. "dependencies/found" has what they said last.
# shellcheck shell=sh disable=SC2034,SC2154,SC3013

load_found() {
  [ -r "$_stage/dependencies/found" ] || return 1
  # shellcheck source=/dev/null
  . "$_stage/dependencies/found"
}

# RECORD
watch_dependencies() {
  [ -n "$_has_dependencies" ] && load_found || return 0
  if [ "$1" = inputs ]; then
    _stamped=$_stamped$_newline$_dependency_files$_newline$_new_sources$_newline$_absent
  else
    _stamped=$_stamped$_newline$_stage/dependencies/found$_newline$_sources
  fi
}

# Fails where only a conversion can tell what the files mean.
follow_dependencies() {
  [ -n "$_has_dependencies" ] || return 0
  load_found || return 1
  _now=$(dependency_sums 2>/dev/null | LC_ALL=C sort -u)
  if [ "$_now" != "$_sums" ]; then
    _has_new_dependencies=1
    # With the new files deleted it would hold again, and vouch for their sources.
    drop_record inputs
    read_dependency_files || return 1
    load_found
  fi
  new_names_hold
}

read_dependency_files() (
  umask 077
  _folder=$_stage/dependencies
  _written=$(printf '%s\n' "$_now" | dependencies=$_folder folder=$_real LC_ALL=C awk -f "$_helpers/sources" 2>/dev/null) || exit
  # The last one is "found", so that a run that is cut short does it all again.
  for _name in $_written; do mv -f "$_folder/$_name.new" "$_folder/$_name" || exit; done
)

# What the conversion would have asked about the names that it did not know.
new_names_hold() (
  IFS=$_newline
  set -f
  # shellcheck disable=SC2086
  are_files $_new_sources && are_missing $_absent || exit
  # shellcheck disable=SC2086
  set -- $_same_files
  while [ $# -gt 1 ]; do
    [ "$1" -ef "$2" ] || exit
    shift 2
  done
  [ -n "$_built_in_suffixes" ] || exit 0
  for _name in $_new_sources; do
    set +f
    has_no_built_in_source "$_name" || exit
  done
)

# FILE
has_no_built_in_source() {
  for _source in "$1".*; do
    case " $_built_in_suffixes " in *" .${_source##*.} "*) return 1 ;; esac
    case $_source in *,v) return 1 ;; esac
  done
  are_missing "$1,v" "${1%/*}/s.${1##*/}" "${1%/*}/RCS" "${1%/*}/SCCS"
}
