# Reading the owner's tasks.

# Sets the variables that exist before the first line of a makefile.
_define_initial_variables() {
  _import_environment
  assign CURDIR "$PWD"
  _gmMAKELEVEL=1x _gvMAKELEVEL=$_level
  _show_blanks "${_goals# }"
  [ -z "$_goals" ] || as_default assign MAKECMDGOALS "$_n"
  _assign_arguments
  [ -z "$it" ] || _gmMAKEOVERRIDES=1x _gvMAKEOVERRIDES=$it
  _publish_flags
  _absolute "${_file:-$_script}"
  [ "$_path" != "$_script" ] || _file=${makefile%% *}
  assign MAKEFILE_LIST "${_file#./}"
  _included=+${_file#./}
  [ -z "$_restarts" ] || as_default assign MAKE_RESTARTS "$_restarts"
}

# An owner's function "declarations" says more about the converted makefiles, and then calls tasks itself.
_read_tasks() {
  ! is_set MAKEFILES || refuse "MAKEFILES names makefiles that were not converted"
  _flag r || _default_suffixes
  if PATH=/dev/null command -v declarations >/dev/null 2>&1; then declarations; else tasks; fi
}

_finish_reading() {
  if _has_part patterns || _has_part vpath; then _notes_mentions=1; fi
  _adopt_makeflags
  _all_slots=$_jobs
  _publish_flags finished
  _settle_suffixes
  [ -z "$_patterns" ] || _index_patterns
  _notice_search_paths
  case "$_declared_names " in *' .EXTRA_PREREQS '*)
    _require special-rules "The tasks set .EXTRA_PREREQS"
    _extra_needs=1
    ;;
  esac
  if _flag n || _flag t || _flag q; then _pretending=1; fi
  ! _flag B || _always=1
}

_notice_search_paths() {
  if is_set VPATH; then
    _require vpath "VPATH is set"
  elif [ -n "$_library" ]; then
    _require vpath "'$_library' is a library to search for"
  elif [ -z "$_search_paths" ]; then
    return 0
  fi
  _start_searching
}
