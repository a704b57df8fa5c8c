# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

_initialise() {
  _boot
  _self=${0##*/} _level=${MAKELEVEL:-0} _first_folder=$PWD _key_folder=$_field _origin=2 _status=0
  _jobs=1 _running=0 _job_count=0 _started=0 _rule_count=0 _file_count=0 _depth=0 _argc=0 _held=0 _nesting=0 _safe_nesting=32 _all_slots=1
  case $_level in *[!0-9]*) _level=0 ;; esac
  # dash finds a variable the faster the earlier it was made, so the busy ones come before those of the targets.
  for _w in always compared newest phony circular forgiving longest members maker needs need stem late one time why kept n old rest code count \
    deep own scopes whole piece shared output stem_text to from converted_names k pre post wild meta text outer; do
    eval "_$_w=''"
  done
}

_import_environment() {
  eval "set -- $_environment"
  while [ $# -gt 0 ]; do
    case $1 in
      SHELL) as_default lazy SHELL /bin/sh && _gmSHELL=2r ;;
      MAKE_RESTARTS | MK2TS_RESTARTED) ;;
      PWD) _gmPWD=1rx _gvPWD=$PWD ;;
      [!A-Za-z_]* | *[!A-Za-z0-9_]*) _origin=1 && exported assign_text "$1" '=' "$2" ;;
      *) case $2 in *\$*) _origin=1 && exported assign_text "$1" '=' "$2" ;; *) eval "_gm$1=1rx _gv$1=\$2" ;; esac ;;
    esac
    uses variableNames && _all_names="$_all_names $1"
    shift 2
  done
  is_set SHELL || as_default lazy SHELL /bin/sh
  as_default assign .SHELLFLAGS -c
}

# Sets the variables that exist before the first line of a makefile.
_define_initial_variables() {
  _import_environment
  assign CURDIR "$PWD"
  _gmMAKELEVEL=1x _gvMAKELEVEL=$_level
  _show_blanks "${_goals# }"
  [ -z "$_goals" ] || as_default assign MAKECMDGOALS "$_n"
  uses variableNames && as_default lazy .VARIABLES from _variable_names
  uses suffixes && _default_suffixes
  uses stems && _default_suffixes
  _assign_arguments
  [ -z "$it" ] || _gmMAKEOVERRIDES=1x _gvMAKEOVERRIDES=$it
  _publish_flags
  _absolute "${_file:-$_script}"
  [ "$_path" != "$_script" ] || _file=${makefile%% *}
  uses makefileList && assign MAKEFILE_LIST "${_file#./}"
  uses includes && _included=+${_file#./}
  [ -z "$_restarts" ] || as_default assign MAKE_RESTARTS "$_restarts"
  return 0
}

_finish_reading() {
  if uses makeflags; then
    set -- "$_jobs"
    get MAKEFLAGS
    _read_makeflags "$it"
    _assign_arguments
    [ "$1" -eq 1 ] || _jobs=$1
    ! _flag no-print-directory || _drop_flag w
    if _flag R; then
      for _w in AR ARFLAGS AS CC CPP CXX FC LD LEX RM YACC; do eval "case \$_gm$_w in 0*) unset _gm$_w _gv$_w ;; esac"; done
    fi
  fi
  _all_slots=$_jobs
  _publish_flags finished
  uses suffixRules && _add_suffix_rules
  uses patterns && _index_patterns
  uses vpath && _add_general_path
  ! _flag n && ! _flag t && ! _flag q || _pretending=1
  ! _flag B || _always=1
}

# Goes to the folder to work in, or hands over if the call is for another makefile.
_enter_folder() {
  case $0 in */*) _path=$0 ;; *) _path=./$0 ;; esac
  if [ -h "$_path" ]; then _script=$(CDPATH='' _real "$_path"); else CDPATH='' cd -P "${_path%/*}/" && _script=${PWD%/}/$_self; fi
  CDPATH='' cd -P "${_script%/*}/${folder:-.}" || exit 2
  _home=$PWD _self=${_script##*/}
  if _flag as-make || [ -n "$_directory$_file" ]; then
    cd "$_first_folder" && CDPATH='' cd -P -- "${_directory:-.}" 2>/dev/null || _stop "$_directory: No such file or directory"
  fi
  _absolute "$_home/${makefile%% *}"
  _part=$_path
  _absolute "$_file"
  case $_file:$_path in
    :"$_home") case $makefile in GNUmakefile | [Mm]akefile) ;; *) ! _flag as-make ;; esac ;;
    ?*:"$_part" | ?*:"$_script") ;;
    *) false ;;
  esac || _hand_over "$@"
  uses changedMakefiles && { [ "$PWD" = "$_home" ] || refuse "The includes were converted for the folder $_home"; }
  _converted=" $makefile"
  for _w in $makefile; do _converted_names="$_converted_names ${_w##*/} "; done
}

_make_goals() {
  if [ -z "$_goals" ]; then
    get .DEFAULT_GOAL
    _names "$it"
    set -- $it
    [ $# -gt 0 ] || _stop "No targets"
    [ $# -eq 1 ] || _stop ".DEFAULT_GOAL contains more than one target"
    _goals=$1
  fi
  for _w in $_goals; do
    case $_w in ./?*) _w=${_w#./} ;; esac
    _emit_words "$_w"
  done
  _emitted
  _needs=$it
  uses vpath && _locate_needs
  set -- $_needs
  for _goal; do _make_goal "$_goal" "$_started"; done
  [ "$_jobs" -eq 1 ] && return
  _await "$*"
  for _goal; do _report_goal "$_goal" 0; done
}

_make_goal() {
  eval "_old=\$_state${1%%/*} _rest=\$_rules${1%%/*}\$_PHONY_${1%%/*}"
  if uses frozen; then
    [ -z "$_frozen_patterns" ] || [ -n "$_rest" ] || [ -e "${1#*/}" ] || refuse "This script is frozen, and a pattern may make '${1#*/}': it needs --goal"
  fi
  case $_old in '' | i) _update "$1" '' '' ;; esac
  [ "$_jobs" -gt 1 ] || _report_goal "$@"
}

_report_goal() {
  eval "_old=\$_state${1%%/*}"
  if [ "$_old" = f ]; then
    _say "Target '${1#*/}' not remade because of errors." >&2
  elif [ "$_started" -eq "$2" ] && ! _flag s && ! _flag q && ! _marked SILENT; then
    _show_blanks "${1#*/}"
    if [ "$_old" = d ]; then _say "'$_n' is up to date."; else _say "Nothing to be done for '$_n'."; fi
  fi
}

main() {
  _initialise
  _restarts=${MAKE_RESTARTS##*[!0-9]} _restarted=$MK2TS_RESTARTED
  unset MAKE_RESTARTS MK2TS_RESTARTED
  _quote_all "$@"
  _arguments=$_code
  settings
  _read_makeflags "$GNUMAKEFLAGS"
  _read_makeflags "$MAKEFLAGS"
  _read_arguments "$@"
  ! _flag h || { _print_help && exit; }
  _enter_folder "$@"
  _join_job_server
  _catch_signals
  uses frozen && _check_frozen
  _flag s || [ "$_level$_directory" = 0 ] || _flags="$_flags w"
  ! _flag no-print-directory || _drop_flag w
  ! _flag w || _entered=$PWD
  [ -z "$_entered" ] || [ -n "$_restarted" ] || _say "Entering directory '$PWD'"
  _define_initial_variables
  ! is_set MAKEFILES || refuse "MAKEFILES names makefiles that were not converted"
  declarations
  _finish_reading
  ! _flag list || { _print_list && _leave 0; }
  uses includes && _remake_included
  uses serial && _marked NOTPARALLEL && _jobs=1
  _make_goals
  _leave "$_status"
}

# Flags and NAME=value that were given at conversion, as if typed on each run.
default_arguments() {
  _read_arguments "$@"
}

# Runs a function with nothing around it but the environment's variables.
run_alone() {
  _initialise
  _self=mk2ts _flags=s
  _import_environment
  "$1"
}

# FUNCTION TARGET STEM INPUTS ORDER_ONLY: runs one recipe for Ninja, which has decided that it is needed.
run_edge() {
  run_alone declarations
  _hide_blanks "$2"
  _emit_words "$it"
  _emitted
  set -- "$1" "$it" "$3" "$4|$5"
  _time=${2#*/} _silent=@
  [ -e "$_time" ] || _time=''
  _split_needs "$4"
  _need_words
  _enter_target "$2" "$it" "$3" ''
  _expand_recipe "$1"
  _exports=:${_exports#"export MAKELEVEL=$((_level + 1))"}
  eval "$_commands :"
  set -- $?
  _clean_up
  exit "$1"
}
