# Reads assignments, export and rules without recipes: what .env, configure and compilers write.

# TEXT NAME: a function in data may lead here, so the count of lines is put back.
_read_text() {
  set -- "$1" "$2" "$_line_number" # TEXT NAME LINE_BEFORE
  _read_data "$2" 6<<EOF
$1
EOF
  _line_number=$3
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
  while _cut_outside_references "$_rest" '#'; do
    _statement=$_statement$_cut
    case $_statement in
      *\\\\) _statement=${_statement%?} _rest='' ;;
      *\\) _statement=${_statement%?}# ;;
      *) _rest='' ;;
    esac
  done
  _statement=$_statement$_cut
}

# STATEMENT: fails if it is more than data.
_read_statement() {
  _after_rule=''
  case $1 in *=*) _read_assignment "$1" && return 0 ;; esac
  case " $1" in *\ define[$_blank]*) _read_definition "$1" && return 0 ;; esac
  case ${1%%[$_blank]*} in
    export | unexport) _read_export "${1%%[$_blank]*}" "${1#*export}" ;;
    ifeq | ifneq | ifdef | ifndef | else | endif | define | undefine) return 1 ;;
    include | -include | sinclude | vpath | load | override | private) return 1 ;;
    *) _read_rule "$1" ;;
  esac
}

# DIRECTIVE NAMES
_read_export() {
  ! _cut_outside_references "$2" = || return 1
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
    *[!$_blank]*) return 1 ;;
    *) return 0 ;;
  esac
  _after_rule=1
}

# STATEMENT: takes the lines up to its endef.
_read_definition() {
  _part=${1%%define*}${1#*define}
  case $_part in *=*) ;; *) _part="$_part =" ;; esac
  trim_start "$_part"
  set -- "$it" # ASSIGNMENT
  _definition='' _statement='' _open_definitions=1
  while IFS='' read -r _part <&6 || [ -n "$_part" ]; do
    _line_number=$((_line_number + 1))
    [ -z "$_statement" ] || _part=${_part#"${_part%%[!$_blank]*}"}
    _statement=$_statement${_part%"$_cr"}
    case $_statement in *\\) _is_continued && continue ;; esac
    case "${_statement#"${_statement%%[! ]*}"} " in
      define[$_blank]*) _open_definitions=$((_open_definitions + 1)) ;;
      endef[$_blank]*) _open_definitions=$((_open_definitions - 1)) ;;
    esac
    [ "$_open_definitions" -gt 0 ] || break
    _definition=$_definition$_nl$_statement
    _statement=''
  done
  [ "$_open_definitions" -eq 0 ] && _read_assignment "$1" "${_definition#"$_nl"}"
}

# STATEMENT [TEXT]: the text is that of a define.
_read_assignment() {
  set -- "$1" 2 '' "$2" # STATEMENT ORIGIN MARKS TEXT
  until _split_assignment "$1"; do
    trim_start "${1#*[$_blank]}"
    case $1 in
      export[$_blank]*) set -- "$it" "$2" x "$4" ;;
      override[$_blank]*) set -- "$it" 5 "$3" "$4" ;;
      *) return 1 ;;
    esac
  done
  case $_assigned_name in .[A-Z]* | VPATH | GPATH) return 1 ;; esac
  [ -z "$4" ] || _assigned_text=$4
  _assign_split "$2" "$3"
  return 0
}
