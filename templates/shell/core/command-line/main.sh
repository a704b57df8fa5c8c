# One run, from its arguments to its exit status. It calls the owner's functions: settings, and then tasks.

# ARGUMENT...
main() {
  _initialise
  _restarts=${MAKE_RESTARTS##*[!0-9]} _restarted=$MK2TS_RESTARTED
  unset MAKE_RESTARTS MK2TS_RESTARTED
  _quote_all "$@"
  _arguments=$_code
  settings
  _converted_include_dirs=$_include_dirs
  _read_makeflags "$GNUMAKEFLAGS"
  _read_makeflags "$MAKEFLAGS"
  _typed=1
  _read_arguments "$@"
  _typed=''
  if _flag h; then
    _print_help
    return 0
  fi
  if _flag v; then
    _print_version
    return 0
  fi
  case $_completion in bash | zsh | fish)
    _print_completion "$_completion"
    return 0
    ;;
  esac
  _enter_folder "$@"
  _reject_taken_names
  _join_job_server
  _catch_signals
  ! _flag time || _start_timing
  if [ -n "$_completion" ] || _flag json; then _answer_program; fi
  _read_everything
  if _flag list; then
    _print_list
    _leave 0
  fi
  [ -z "$_doubted" ] || _settle_doubts
  _assume_old
  # A makefile that -W outdates is remade only once.
  [ -n "$_restarts" ] || _assume_new
  _remake_makefiles
  _assume_new
  ! _marked NOTPARALLEL || _jobs=1
  _make_goals
  _leave "$_status"
}

# Another program reads the output, so all else goes to standard error.
_answer_program() {
  _sync=''
  _read_everything >&2
  if [ -n "$_completion" ]; then _print_words; else _print_json; fi
  _leave 0 >&2
}

_read_everything() {
  if [ -n "$_frozen" ]; then
    _require assumptions "This script is frozen"
    _check_frozen
  fi
  _flag s || [ "$_level$_directory" = 0 ] || _flags="$_flags w"
  ! _flag no-print-directory || _drop_flag w
  _check_sync
  case $_sync in line | target) _start_holding 0 ;; *) _announce_folder ;; esac
  _include_dirs=$_inherited_include_dirs${_include_dirs:+ $_include_dirs}
  _define_initial_variables
  _names_before_tasks=$_declared_names
  _read_tasks
  _finish_reading
  [ -z "$_sync" ] || _settle_sync
}

_check_sync() {
  case $_sync in '' | none | line | target | recurse) ;; *) _stop "unknown output-sync type '$_sync'" ;; esac
}

# The tasks may have changed -O and -j. Where each piece of output names its folder, the run as a whole does not.
_settle_sync() {
  _check_sync
  if [ "$_jobs" -gt 1 ] && [ "$_sync" != none ]; then _holding=$_sync; fi
  [ -n "$_held_output" ] || return 0
  _stop_holding
  case $_holding in line | target) ;; *) _announce_folder ;; esac
}

_announce_folder() {
  _flag w || return 0
  _entered=$PWD
  [ -n "$_restarted" ] || _say "Entering directory '$PWD'"
}

_remake_makefiles() {
  for _makefile in $makefile; do
    _key "$_makefile"
    _load "$_k/$_makefile"
    case $_maker:$_needs in ?*:*[!\ ]*) _remakes_makefiles=1 ;; esac
  done
  [ -n "$_remakes_makefiles" ] || return 0
  _require includes "A rule remakes '$makefile'"
  _remake_included
}
