# ---- Finds a call's stage, and tells from its records whether it has anything to do. All that most calls need.
# shellcheck shell=sh disable=SC2034,SC2154,SC3013

_newline='
'

# What a stage's script does not define stays as it is here, where it fits no call.
load_stage() {
  _own_goals='' _is_staged='' _phases='' _remade='' _own_jobs='' _keeps_going='' _has_several_goals='' _has_tasks=''
  _effects='' _is_cached='' _has_dependencies='' _restless_phases='' _can_rest='' _is_silent=''
  _named='' _programs='' _built_in_suffixes='' _has_shell_exports=''
  fits_environment() { :; }
  say_what_is_kept() { :; }
  fits_call() { return 1; }
  enter_folder() { return 1; }
  links_hold() { :; }
  own_links_hold() { :; }
  keep_environment() { :; }
  say_messages() { :; }
  print_shell_exports() { :; }
  # shellcheck source=/dev/null
  if [ -r "$_stage/stage" ]; then . "$_stage/stage"; fi
}

# KIND ARGUMENT...: sets _call, _key and _stage, and fails if no stage fits. KIND is "make" for a sub-make, and
# "goals" for what was typed after "ninja". Calls that differ only in the environment that they read have a stage each.
find_stage() {
  _origin=$PWD
  _call=$# _key=''
  # With its depth, no stage can wait for the lock of one above it.
  for _word in "$PWD" "$_conversion" "${MK2TS_DEPTH-}" "${MAKELEVEL-}" "${MAKEFLAGS-}" "${GNUMAKEFLAGS-}" "$@"; do
    _call=$_call$_newline$_word
  done
  # The key only has to tell most calls apart, and a checksum would cost a process.
  for _word in "$PWD" "$@"; do
    [ "${#_word}" -gt 200 ] || _word=${_word##*[!A-Za-z0-9_]}
    [ "${#_word}" -gt 20 ] || [ "${#_key}" -gt 80 ] || _key=$_key$_word-
  done
  _key=$_helpers/stages/$_key${#_call}
  for _stage in "$_key"-*; do
    load_stage
    if fits_call; then return 0; fi
  done
  return 1
}

# GIVEN REAL
go_to() {
  [ . -ef "$1" ] || cd -P "$1" 2>/dev/null || return 1
  _as_given=$PWD
  cd -P . || return 1
  _real=$PWD
  PWD=$_as_given
  [ "$_real" = "$2" ]
}

# Prints the state of the paths in _kinds, _listed and _stamped. The last may lead from _top. Call it in a subshell.
look() {
  IFS=$_newline
  set -f
  for _path in $_kinds; do
    _kind='none'
    if [ -d "$_path" ]; then _kind='folder'; elif [ -e "$_path" ]; then _kind='file'; fi
    [ ! -L "$_path" ] || _kind=$_kind-link
    printf '%s %s\n' "$_kind" "$_path"
  done
  for _path in $_listed; do
    set +f
    printf 'entries %s\t' "$_path"
    cd -P "$_path" 2>/dev/null && case $_path in
      */..) printf '%s\t' "$PWD" ;;
      *) printf '%s\t' * .* */ .*/ ;;
    esac
    echo
  done
  set -f
  cd -P "$_top" || exit
  # shellcheck disable=SC2086
  exec_stat $_stamped 2>/dev/null
}

# RECORD: whether the machine is as it was when that record was made.
holds() {
  holds_at "$_stage/records/$1"
}

# FILE
holds_at() {
  [ -s "$1" ] && [ -r "$1" ] || return 1
  # shellcheck source=/dev/null
  . "$1"
  [ "$_newline$(look)$_newline" = "$_seen" ] || return 1
  [ -z "$_environment" ] || [ "$(sum_of_environment "${1##*/}")" = "$_environment" ]
}

# Tells the phase that made this call which record shows that it has nothing to do. The call may have a number.
report_rest() {
  [ -n "$_report" ] || return 0
  if [ -n "$_is_silent" ]; then printf '%s\n' "$_number $_stage/records/whole"; else echo never; fi >>"$_report"
}
