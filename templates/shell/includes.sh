# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# Marks where the statements of an included makefile begin.
inlined() {
  uses includes && _hide_blanks "$1" && _included="+$it $_included"
  uses makefileList && _assign MAKEFILE_LIST '+=' '' "$1" 2 _g
  return 0
}

_digest() {
  it=$(tr -d '\r' <"$1" | cksum)
  it=${it%% *}
}

# NAME DIGEST: a makefile that was converted. If it is still there and has changed, it would be ignored in silence.
converted_file() {
  _converted="$_converted $1"
  case $_converted_names in *" ${1##*/} "*) ;; *) _converted_names="$_converted_names ${1##*/} " ;; esac
  [ ! -f "$1" ] || [ "$_script" -nt "$1" ] || { _digest "$1" && [ "$it" = "$2" ]; } || refuse "'$1' has changed since it was converted"
}

# NAME DIGEST: a makefile that a rule makes, and whose converted statements hold only while it is made the same.
generated_file() {
  _key "$1"
  eval "_generated$_k=\$2"
}

# NAMES [FUNCTION VALUE...]: reads files of settings or prerequisites. The function runs a converted makefile, or fails.
include() {
  _include + "$@"
}

include_if_present() {
  _include - "$@"
}

_include() {
  _names "$2"
  _part=$1
  shift 2
  _quote_all "$@"
  set -- "$_part" "$_code" "$it"
  for _name in $3; do _include_one "$1" "$2" "$_name"; done
}

_include_one() {
  _show_blanks "$3"
  for _w in $_include_dirs; do
    _exists "$_n" || ! _exists "$_w/$_n" || { _n=$_w/$_n && set -- "$1" "$2" "$_w/$3"; }
  done
  _included="$1$3 $_included"
  set -- "$_n" "$2"
  _exists "$1" || return 0
  included=$1
  case $1 in /* | *./*) _absolute "$1" && included=${_path#"$PWD"/} ;; esac
  _key "$included"
  eval "_old=\$_generated$_k"
  [ -z "$_old" ] || { _digest "$1" && [ "$it" = "$_old" ]; } || { _outdated=$1 && return; }
  uses makefileList && _assign MAKEFILE_LIST '+=' '' "$1" 2 _g
  [ -z "$2" ] || ! eval "$2" || return 0
  [ ! -d "$1" ] || _stop "$1: Is a directory"
  _read_data "$1" 6<"$1"
}

# TEXT LINE: text that is read as a makefile, and was not seen at conversion. It must be data.
evaluate() {
  _read_data "the text at $2, '$1'," 6<<EOF
$1
EOF
}

# Reads assignments, export and rules without recipes: what .env, configure and compilers write.
_read_data() {
  _number=0 _after_rule='' _line=''
  while IFS='' read -r _part <&6 || [ -n "$_part" ]; do
    _part=${_part%"$_cr"} _number=$((_number + 1))
    [ "$_number" -gt 1 ] || _part=${_part#"$_bom"}
    case $_line:$_after_rule$_part in ":1$_tab"*) _unreadable "$1" ;; esac
    _line=$_line${_part#"${_part%%[!$_blank]*}"}
    case $_line in *\\)
      _part=${_line##*[!\\]}
      [ $((${#_part} % 2)) -eq 0 ] || { trim_end "${_line%?}" && _line="$it " && continue; }
      ;;
    esac
    case $_line in *\#*) _drop_comment ;; esac
    case $_line in *[!$_blank]*) _read_statement "${_line# }" || _unreadable "$1" ;; esac
    _line=''
  done
}

_unreadable() {
  refuse "$1:$_number is more than data: only assignments and rules without recipes are read"
}

_drop_comment() {
  _rest=$_line _line=''
  while :; do
    case $_rest in *\#*) _line=$_line${_rest%%\#*} _rest=${_rest#*\#} ;; *) _line=$_line$_rest && return ;; esac
    case $_line in *\\\\) _line=${_line%?} && return ;; *\\) _line=${_line%?}# ;; *) return ;; esac
  done
}

_read_statement() {
  _after_rule=''
  case ${1%%=*} in "$1" | *:*[!:]*) ;; *) _read_assignment "$1" && return ;; esac
  case ${1%%[$_blank]*} in
    export | unexport)
      trim "${1#*export}"
      case $it:$1 in :e*) export_all ;; :u*) unexport_all ;; *:e*) reexpand "$it" && export_variables "$it" ;; *) reexpand "$it" && unexport_variables "$it" ;; esac
      return 0
      ;;
    ifeq | ifneq | ifdef | ifndef | else | endif | define | undefine | include | -include | sinclude | vpath | load | override | private) return 1 ;;
  esac
  reexpand "$1"
  case $it in .PHONY*) ;; .[A-Z][A-Z]*) return 1 ;; esac
  case $it in *[=\;]* | *:*[!\\]:* | *::*) return 1 ;; *:*) ;; *) return 1 ;; esac
  rule "${it%%:*}" needs "${it#*:}"
  _after_rule=1
}

_read_assignment() {
  _operator='=' _name=${1%%=*}
  case $_name in *::) _operator=:= _name=${_name%??} ;; *[:+?]) _operator=${_name#"${_name%?}"}= _name=${_name%?} ;; *!) return 1 ;; esac
  trim_start "${1#*=}"
  _text=$it
  set -- $_name
  _part=2
  while [ $# -gt 1 ]; do
    case $1 in export) _part=${_part}x ;; override) _part=5${_part#?} ;; *) return 1 ;; esac
    shift
  done
  case $1 in '' | .[A-Z]* | VPATH | GPATH) return 1 ;; esac
  set -- "$1" "$_operator" "$_text" "$_part"
  reexpand "$1"
  _origin=${4%%x*} _modifiers=${4#?}
  assign_text "$it" "$2" "$3"
  return 0
}

_complain_of_include() {
  [ -z "$_remaking" ] || _exists "$_remaking" || _say "$_remaking: No such file or directory" >&2
}

# Brings the included files up to date, even under -n, and starts again if that changes one.
_remake_included() {
  set -- "$_flags" "$_pretending" "$_always" "$_jobs" ''
  _drop_flag n && _drop_flag t && _drop_flag q
  _pretending='' _jobs=1
  [ -z "$_restarts" ] || _always=''
  for _entry_word in $_included; do
    case "$2$_goals " in 1*" ${_entry_word#?} "*) continue ;; esac
    _remake_one "${_entry_word#?}" "$_entry_word" || set -- "$1" "$2" "$3" "$4" changed
  done
  _flags=$1 _pretending=$2 _always=$3 _jobs=$4 _forgiving='' _remaking=''
  [ -z "$5" ] || _restart
  [ -z "$_outdated" ] || refuse "'$_outdated' is not what it was when it was converted"
}

# Fails if the file changed.
_remake_one() {
  _key "$1"
  _needs=$_k/$1
  uses vpath && _locate_needs
  _show_blanks "$1"
  set -- "${_needs# }" "$2" "$_n" "$_job_count" ''
  [ ! -e "$_n" ] || set -- "$1" "$2" "$3" "$4" existed
  _remaking=$_n _forgiving='' _forgiven=''
  case $2 in -*) _forgiving=1 ;; esac
  if uses doubleColon; then
    eval "_rest=\$_rules${1%%/*}"
    case $_rest in *"$_field$_record"*) eval "[ -z \"\$_double${_rest%%"$_field"*}\" ]" || return 0 ;; esac
  fi
  eval "_old=\$_state${1%%/*}"
  [ -n "$_old" ] || _update "$1" '' ''
  # What failed for an optional file's sake is tried again, aloud, if a goal needs it.
  for _w in $_forgiven; do unset "_state$_w"; done
  [ -n "$_first_job" ] && [ -e "$3" ] && eval "[ -z \"\$_PHONY_${1%%/*}\" ]" || return 0
  [ -n "$5" ] && { [ "$4" -eq "$_job_count" ] || _newer "$_tmp/$_first_job" "$3"; }
}

_restart() {
  [ "${_restarts:-0}" -lt 100 ] || refuse "The included files are remade without end"
  _clean_up
  cd "$_first_folder" || exit 2
  if [ -n "$_inherited_server" ]; then _pass_slots_on; else _ends=''; fi
  export MK2TS_RESTARTED=1 MAKE_RESTARTS=$((_restarts + 1))
  eval "set -- /bin/sh \"\$_script\" $_arguments; unset LC_ALL; $_restore${_nl}exec \"\$@\" $_ends"
}
