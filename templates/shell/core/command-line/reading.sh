# Reading the owner's tasks.

# Sets the variables that exist before the first line of a makefile.
_define_initial_variables() {
  _keeps_sources=1
  _import_environment
  _clear_gnumakeflags 1
  _assign_arguments
  _define_overrides
  _has_part reflection || _keeps_sources=''
  verbatim assign CURDIR "$PWD"
  _set_global .DEFAULT_GOAL '' 2
  _gmMAKELEVEL=1x _gvMAKELEVEL=$_level
  [ ! -t 1 ] || _name_terminal MAKE_TERMOUT 6<&1
  [ ! -t 2 ] || _name_terminal MAKE_TERMERR 6<&2
  _show_blanks "${_goals# }"
  [ -z "$_goals" ] || verbatim as_default assign MAKECMDGOALS "$_n"
  _publish_flags
  [ -z "$_restarts" ] || as_default assign MAKE_RESTARTS "$_restarts"
}

# NAME: unless it is set, it names the terminal that descriptor 6 is.
_name_terminal() {
  _find "$1"
  [ -n "$_meta" ] || _set_global "$1" "$(tty <&6 || :)" 0x
}

_start_makefile_list() {
  _absolute "${_file:-$_script}"
  [ "$_path" != "$_script" ] || _file=${makefile%% *}
  verbatim assign MAKEFILE_LIST "${_file#./}"
  _included=+${_file#./}
}

# An owner's function "declarations" says more about the converted makefiles, and then calls tasks itself.
_read_tasks() {
  # make lists its folder to find a makefile, or else once it has read the one that it was given.
  case $_file$makefile in GNUmakefile | [Mm]akefile) _list_own_folder ;; esac
  if _flag r; then _no_built_in_rules=1; else _default_suffixes; fi
  eval "set -- $_evaluations"
  for _evaluation; do _read_text "$_evaluation" "--eval '$_evaluation'"; done
  ! is_set MAKEFILES || refuse "MAKEFILES names makefiles that were not converted"
  _start_makefile_list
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

_list_own_folder() {
  ! _has_part functions || _list_folder ''
}

_finish_reading() {
  _list_own_folder
  [ -z "$_help_line" ] || _write_help_lines
  if _has_part patterns || _has_part vpath; then _notes_mentions=1; fi
  _adopt_makeflags
  _all_slots=$_jobs
  _publish_flags
  case "$_declared_names " in *' .EXTRA_PREREQS '*)
    _require special-rules "The tasks set .EXTRA_PREREQS"
    _extra_needs=1
    ;;
  esac
  _settle_suffixes
  [ -z "$_patterns" ] || _index_patterns
  _notice_search_paths
  if _flag n || _flag t || _flag q; then _pretending=1; fi
  ! _flag B || _always=1
  ! _flag trace || _tracing=1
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
