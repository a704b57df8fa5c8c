# Reads assignments, export and rules without recipes: what .env, configure and compilers write.

# TEXT [LINE]: text that is read as a makefile, and was not seen at conversion. It must be data.
evaluate() {
  _read_data "the text${2:+ at $2,} '$1'," 6<<EOF
$1
EOF
}

# NAME: reads descriptor 6, which has this name in a complaint.
_read_data() {
  _line_number=0 _after_rule='' _statement=''
  while IFS='' read -r _part <&6 || [ -n "$_part" ]; do
    _part=${_part%"$_cr"}
    _line_number=$((_line_number + 1))
    [ "$_line_number" -gt 1 ] || _part=${_part#"$_bom"}
    case $_statement:$_after_rule$_part in ":1$_tab"*) _unreadable "$1" ;; esac
    _statement=$_statement${_part#"${_part%%[!$_blank]*}"}
    case $_statement in *\\) _is_continued && continue ;; esac
    case $_statement in *\#*) _drop_comment ;; esac
    case $_statement in *[!$_blank]*) _read_statement "${_statement# }" || _unreadable "$1" ;; esac
    _statement=''
  done
}

# Whether a backslash escapes the end of $_statement. If so, a space takes its place.
_is_continued() {
  _backslashes=${_statement##*[!\\]}
  [ $((${#_backslashes} % 2)) -eq 1 ] || return 1
  trim_end "${_statement%?}"
  _statement="$it "
}

# NAME
_unreadable() {
  refuse "$1:$_line_number is more than data: only assignments and rules without recipes are read"
}

# Changes $_statement.
_drop_comment() {
  _rest=$_statement _statement=''
  while :; do
    case $_rest in *\#*) ;; *) break ;; esac
    _statement=$_statement${_rest%%\#*}
    _rest=${_rest#*\#}
    case $_statement in
      *\\\\) _statement=${_statement%?} _rest='' ;;
      *\\) _statement=${_statement%?}# ;;
      *) _rest='' ;;
    esac
  done
  _statement=$_statement$_rest
}

# STATEMENT: fails if it is more than data.
_read_statement() {
  _after_rule=''
  case ${1%%=*} in "$1" | *:*[!:]*) ;; *) _read_assignment "$1" && return 0 ;; esac
  case ${1%%[$_blank]*} in
    export | unexport) _read_export "${1%%[$_blank]*}" "${1#*export}" ;;
    ifeq | ifneq | ifdef | ifndef | else | endif | define | undefine) return 1 ;;
    include | -include | sinclude | vpath | load | override | private) return 1 ;;
    *) _read_rule "$1" ;;
  esac
}

# DIRECTIVE NAMES
_read_export() {
  trim "$2"
  if [ -z "$it" ]; then
    "$1_all"
  else
    reexpand "$it"
    "$1_variables" "$it"
  fi
  return 0
}

# STATEMENT
_read_rule() {
  reexpand "$1"
  case $it in .PHONY*) ;; .[A-Z][A-Z]*) return 1 ;; esac
  case $it in
    *[=\;]* | *:*[!\\]:* | *::*) return 1 ;;
    *:*) verbatim rule "${it%%:*}" needs "${it#*:}" ;;
    *) return 1 ;;
  esac
  _after_rule=1
}

# STATEMENT
_read_assignment() {
  _data_name=${1%%=*} _data_operator='=' _data_origin=2 _data_marks=''
  case $_data_name in
    *::) _data_operator=:= _data_name=${_data_name%??} ;;
    *[:+?])
      _data_operator=${_data_name#"${_data_name%?}"}=
      _data_name=${_data_name%?}
      ;;
    *!) return 1 ;;
  esac
  trim_start "${1#*=}"
  _data_text=$it
  set -- $_data_name
  while [ $# -gt 1 ]; do
    case $1 in
      export) _data_marks=x ;;
      override) _data_origin=5 ;;
      *) return 1 ;;
    esac
    shift
  done
  case $1 in '' | .[A-Z]* | VPATH | GPATH) return 1 ;; esac
  reexpand "$1"
  _origin=$_data_origin _modifiers=$_data_marks
  assign_text "$it" "$_data_operator" "$_data_text"
  return 0
}
