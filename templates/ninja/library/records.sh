# ---- Records. One notes a state of the machine in which a stage's inputs were the same, or a phase had nothing to do.
# While that state holds, one process stands for the whole check or phase, with the stages that it calls.
# shellcheck shell=sh disable=SC2034,SC2154,SC3013

# RECORD: whether it holds, which makes it a part of the stage's whole record.
counts() {
  holds "$1" || return 1
  _parts=$_parts$_stage/records/$1$_newline
}

# A stamp is the quickest sign that a folder has its entries or that a file is there, but any change spoils it. So the
# paths of _entered and _present get a look of their own if they have changed since the conversion. Those of _unborn
# were no folders then, and another part of the record shows if they come.
choose_looks() {
  _listed='' _still=''
  IFS=$_newline
  set -f
  for _path in $_unborn; do
    if [ -d "$_path" ] || [ -L "$_path" ]; then list_folder "$_path"; fi
  done
  for _path in $_entered; do
    if [ "$_path" -nt "$_stage/stage" ]; then list_folder "$_path"; else _still=$_still$_path$_newline; fi
  done
  for _path in $_present; do
    if [ "$_path" -nt "$_stage/stage" ]; then _kinds=$_kinds$_newline$_path; else _still=$_still$_path$_newline; fi
  done
  set +f
  unset IFS
  _stamped=$_still$_stamped
}

# FOLDER: many paths that end in ".." lead to one folder. So the look at such a path only shows where it leads.
list_folder() {
  _listed=$_listed$1$_newline
  case $1 in */..) _listed=$_listed$(cd -P "$1" && pwd)$_newline ;; esac
}

# RECORD: sets _before to the state of what the record watches, or fails.
look_before() {
  _before=''
  [ -r "$_stage/watched/$1" ] && [ -w "$_stage/looked" ] || return 1
  # shellcheck source=/dev/null
  . "$_stage/watched/$1"
  choose_looks
  if [ "$1" = cached ]; then watch_programs; else watch_dependencies "$1"; fi
  : >"$_stage/looked"
  _before=$(
    _stamped=$_stage/looked$_newline$_stamped
    look
  )
}

# RECORD: keeps the state of look_before, if that still holds, together with the records in _others.
keep_record() {
  _after=$(
    _stamped=$_stage/looked$_newline$_stamped
    look
  )
  [ "$_after" = "$_before" ] || return 1
  _environment=''
  [ -z "$_reads_environment" ] || _environment=$(sum_of_environment "$1")
  printf "%s='\\n%s\\n'\\n" _kinds "$_kinds" _listed "$_listed" _stamped "$_stamped" _seen "$_before" |
    join_records "$1" "-$_newline$_others" || return 1
  _parts=$_parts$_stage/records/$1$_newline
}

# RECORD FILES: the files stand one a line.
join_records() {
  join_records_at "$_stage/records/$1" "$2"
}

# FILE FILES [MEMBERS]: the last are the calls that it stands for.
join_records_at() (
  _record=$1
  umask 077
  IFS=$_newline
  set -f
  # shellcheck disable=SC2086
  if top=$_top looked=$_stage/looked environment=$_environment members=${3-} LC_ALL=C \
    awk -f "$_helpers/record" $2 >"$_record.$$"; then
    exec mv -f "$_record.$$" "$_record"
  fi
  rm -f "$_record.$$"
  exit 1
)

# One look then stands for the inputs and for the remaking of makefiles.
keep_check_record() {
  _environment=''
  [ -n "$_is_restless$_effects" ] || join_records check "$_parts" || :
}

# Called at the end of a run in which each part of the stage had its record.
keep_whole_record() {
  _environment=''
  [ -n "$_can_rest" ] && join_records whole "$_parts" || return 0
  report_rest
  # shellcheck source=/dev/null
  if [ -n "$_batch" ]; then . "$_stage/records/whole" && join_next_batch; fi
}

# PHASE: adds the calls in _numbered to the joint record, which has just stood for those in _members.
keep_record_of_calls() {
  _joined='' _numbers=$_members
  IFS=$_newline
  set -f
  for _line in $_numbered; do _joined=$_joined${_line#* }$_newline _numbers="$_numbers${_line%% *} "; done
  set +f
  unset IFS
  # The phase's work may have changed what an exported $(shell) gives.
  [ -n "$_joined" ] && [ -z "$_has_shell_exports" ] || return 0
  [ -z "$_members" ] || _joined=$_joined$_stage/records/$1-calls
  _environment=$(sum_of_environment "$1")
  join_records_at "$_stage/records/$1-calls" "$_joined" "$_numbers"
}

# RECORD: one that has stopped holding would cost its look on each run.
drop_record() {
  if [ -s "$_stage/records/$1" ] && [ -w "$_stage/records/$1" ]; then : >"$_stage/records/$1"; fi
}

# FILE: sets _others to the records of the calls in a phase's report, and fails if anything else was done.
# An edge adds "work" or "call" to it, a call that had nothing to do adds its record, and one that can have none "never".
# _numbered gets the lines of the calls that have a number.
read_report() {
  _others='' _numbered='' _open_calls=0 _calls_restless_stage=''
  [ -f "$1" ] || return 0
  _has_worked=''
  while IFS= read -r _line; do
    case $_line in
      work) _has_worked=1 ;;
      never) _has_worked=1 _calls_restless_stage=1 ;;
      call) _open_calls=$((_open_calls + 1)) ;;
      *)
        _open_calls=$((_open_calls - 1))
        _others=$_others${_line#* }$_newline
        [ -z "${_line%% *}" ] || _numbered=$_numbered$_line$_newline
        ;;
    esac
  done <"$1"
  rm -f "$1"
  [ -z "$_has_worked" ] && [ "$_open_calls" -eq 0 ]
}
