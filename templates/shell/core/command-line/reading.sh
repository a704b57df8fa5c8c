# Reading the owner's tasks.

# Sets the variables that exist before the first line of a makefile.
_define_initial_variables() {
  _import_environment
  verbatim assign CURDIR "$PWD"
  _gmMAKELEVEL=1x _gvMAKELEVEL=$_level
  _show_blanks "${_goals# }"
  [ -z "$_goals" ] || verbatim as_default assign MAKECMDGOALS "$_n"
  _assign_arguments
  [ -z "$it" ] || _gmMAKEOVERRIDES=1x _gvMAKEOVERRIDES=$it
  _publish_flags
  _absolute "${_file:-$_script}"
  [ "$_path" != "$_script" ] || _file=${makefile%% *}
  verbatim assign MAKEFILE_LIST "${_file#./}"
  _included=+${_file#./}
  [ -z "$_restarts" ] || as_default assign MAKE_RESTARTS "$_restarts"
}

# An owner's function "declarations" says more about the converted makefiles, and then calls tasks itself.
_read_tasks() {
  ! is_set MAKEFILES || refuse "MAKEFILES names makefiles that were not converted"
  _flag r || _default_suffixes
  if { true 5<&0; } 2>/dev/null; then exec 5<&0; else exec 5</dev/null; fi
  if [ -n "$_first_format" ]; then
    _reject_here_documents
    _call_tasks
    return 0
  fi
  _declaring=1
  _call_tasks </dev/null
  _declaring=''
}

_call_tasks() {
  if PATH=/dev/null command -v declarations >/dev/null 2>&1; then declarations; else tasks; fi
}

# With $_first_format every statement is verbatim, and would ignore one in silence.
_reject_here_documents() {
  it=$(LC_ALL=C sed -n '/^# ---- Support code/q; /^ *task [^#]*<</=; /^ *rule [^#]*<</=' <"$_script")
  [ -z "$it" ] || _stop "$_self:${it%%"$_nl"*}: a here-document needs the setting _first_format to be removed"
}

# FILE: runs the statements of a file that several scripts share. Its path starts from the file that names it.
load_tasks() {
  set -- "${_module_folder:-${_script%/*}}/$1" "$_module_folder" # FILE FOLDER_BEFORE
  [ -f "$1" ] || _stop "$1: No such file or directory"
  _reject_names_taken_in "$1"
  _module_files=$_module_files$1$_nl _module_folder=${1%/*}
  # shellcheck source=/dev/null
  . "$1"
  _module_folder=$2
}

_finish_reading() {
  [ -z "$_help_line" ] || _write_help_lines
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
