# ---- Whether the machine still answers as it did when a stage was converted. A stage's script calls these.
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

are_links() {
  for _path; do [ -L "$_path" ] || return 1; done
}

are_no_links() {
  for _path; do [ ! -L "$_path" ] || return 1; done
}

# PATH REAL_PATH
leads_to() {
  [ "$1" -ef "$2" ] && [ ! -L "$2" ] && (cd -P "${2%/*}/" && [ "$PWD" = "${2%/*}" ] || [ "$PWD" = / ])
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

entries() {
  PATH=${PATH#"$_helpers/bin:"} find "$@" -mindepth 1 -maxdepth 1
}

files_are_same() {
  tests_hold || return 1
  snapshot 2>/dev/null | cmp -s - "$_stage/known" && return 0
  # Most changes to a folder, such as a new object file, are nothing that the makefile asked about.
  _now=$(snapshot 2>/dev/null)
  printf '%s\n' "$_now" | stage=$_stage LC_ALL=C awk -f "$_helpers/changes" || return 1
  printf '%s\n' "$_now" >"$_stage/known"
}

# KEY EXPECTED PROGRAM ARGUMENT...: runs a $(shell) command again. An answer is the output, and a line with the status.
# The answers are kept for a conversion that may follow, so that no command runs twice.
repeats() {
  _question=$1 _expected=$2
  shift 2
  _answer=$(
    keep_environment
    case $_question in find-*) PATH=$_helpers/search:$PATH ;; esac
    (exec "$@")
    printf '\n%s' "$?"
  )
  _answers="$_answers$_newline---- mk2ts answer $_question$_newline$_answer"
  [ "$_answer" = "$_expected" ]
}

# As make does: read the makefiles, remake them, and read them again if one has changed.
is_current() {
  _answers=''
  enter_folder && files_are_same || return 1
  reading_is_same || return 1
  : >"$_stage/started"
  [ -n "$_remade" ] || return 0
  _answers='' _has_remade=''
  for _phase in $_remade; do remake_makefiles "$_phase" || return 1; done
  [ -n "$_has_remade" ] || return 0
  files_are_same || return 1
  if has_newer_makefile; then reading_is_same; fi
}

reading_is_same() {
  [ -n "$_has_effects" ] || return 0
  repeat_effects && files_are_same
}

# FILE...
has_one_since_start() {
  for _path; do [ "$_stage/started" -nt "$_path" ] || [ ! -e "$_path" ] || return 0; done
  return 1
}

# PHASE
remake_makefiles() {
  case $(run_ninja "$1" -n 2>&1) in *'ninja: no work to do.'*) return 0 ;; esac
  _has_remade=1
  if [ "$1" = makefiles ]; then
    run_ninja "$1" || exit 2
    return 0
  fi
  # What make does after an optional makefile has failed is for a conversion to work out.
  _said=$(run_ninja "$1" 2>&1) || return 1
  [ -z "$_said" ] || printf '%s\n' "$_said"
}
