# Turning a recipe into commands.

# WORD NEEDS STEM ASKERS: sets the automatic variables, and the scopes of the target's own ones.
_enter_target() {
  [ -z "$_scoped" ] || _enter_scopes "$1" "$4"
  _show_blanks "${1#*/}"
  target=$_n
  _show_blanks "$3"
  stem=$_n
  [ -n "$stem" ] || _stem_by_suffix
  _list_inputs "$2"
  order_only=''
  case $2 in *\|*) _list_order_only "$2" ;; esac
}

_stem_by_suffix() {
  for _w in $_suffixes; do
    case $target in *?"$_w")
      stem=${target%"$_w"}
      return 0
      ;;
    esac
  done
}

# NEEDS: sets the variables for them. $_time is the file to compare them with, and is empty if all count as newer.
_list_inputs() {
  input='' inputs='' all_inputs='' newer='' _seen=$_nl
  for _need in $1; do
    case $_need in [\|+.@]*) continue ;; esac
    _file_of "$_need"
    input=${input:-$_n}
    all_inputs="$all_inputs $_n"
    # Two names may be one file, through vpath.
    case $_seen in *"$_nl$_n$_nl"*) continue ;; esac
    _seen=$_seen$_n$_nl
    inputs="$inputs $_n"
    [ -n "$_time" ] || continue
    eval "_old=\$_state${_need%%/*}"
    ! _outdates "$_need" || newer="$newer $_n"
  done
  [ -n "$_time" ] || newer=$inputs
  inputs=${inputs# } all_inputs=${all_inputs# } newer=${newer# }
}

# NEEDS
_list_order_only() {
  _normal_files=$_seen _some_are_both=''
  for _need in $1; do
    case $_need in '|'*) _need=${_need#?} ;; *) continue ;; esac
    _file_of "$_need"
    case $_seen in *"$_nl$_n$_nl"*)
      _some_are_both=1
      continue
      ;;
    esac
    _seen=$_seen$_n$_nl
    order_only="$order_only $_n"
  done
  order_only=${order_only# }
  [ -z "$_some_are_both" ] || _reorder_inputs "$1" "$input" "$all_inputs"
}

# NEEDS INPUT ALL_INPUTS: one of $_normal_files that is order-only too has its first place, in $inputs and $newer only.
_reorder_inputs() {
  _reordered=''
  for _need in $1; do
    case $_need in [+.@]*) continue ;; esac
    _need=${_need#\|}
    _file_of "$_need"
    case $_normal_files in *"$_nl$_n$_nl"*) _reordered="$_reordered $_need" ;; esac
  done
  _list_inputs "$_reordered"
  input=$2 all_inputs=$3
}

# COMMAND: adds it to the recipe. It runs in a shell of its own; @ hides it, - lets it fail, + runs it even under -n.
run() {
  [ $# -le 1 ] || _stop "a command must be one word: run $*"
  case $_special_ONESHELL:$1 in
    1:*) run_lines "$1" ;;
    *"$_nl"*)
      _prefix=${1%%[!-@+ $_tab]*}
      run_lines "${1#"$_prefix"}" "$_prefix"
      ;;
    *) _add_command '' "$1" ;;
  esac
}

# TEXT [PREFIX]: adds the commands in a value of several lines, each with its own @ or - after the shared prefix.
run_lines() {
  if [ -n "$_special_ONESHELL" ]; then
    _one_script=$_one_script$2$1$_nl
    return 0
  fi
  _lines=$1$_nl
  while [ -n "$_lines" ]; do
    _cut_line
    _add_command "$2" "$_line"
  done
}

# NUMBER: adds the commands of a here-document. Only a prefix that is typed covers all the lines of a value.
_run_block() {
  eval "set -- \"\$_block$1\""
  while [ -n "$1" ]; do
    _lines=$1
    _cut_line
    set -- "$_lines" "${_line%%[!-@+ $_tab]*}" # UNREAD PREFIX
    _render "${_line#"$2"}"
    case $_special_ONESHELL:$it in
      1:* | *"$_nl"*) run_lines "$it" "$2" ;;
      *) _add_command '' "$2$it" ;;
    esac
  done
}

# Moves the text up to the first newline that no backslash escapes from $_lines to $_line.
_cut_line() {
  _line=''
  while :; do
    _line=$_line${_lines%%"$_nl"*}
    _lines=${_lines#*"$_nl"}
    _backslashes=${_line##*[!\\]}
    if [ $((${#_backslashes} % 2)) -eq 0 ] || [ -z "$_lines" ]; then return 0; fi
    _line=$_line$_nl
  done
}

# PREFIX LINE
_add_command() {
  case $2 in
    [!-@+\ $_tab]*) _prefix='' ;;
    @[!-@+\ $_tab]*) _prefix=@ ;;
    *) _prefix=${2%%[!-@+ $_tab]*} ;;
  esac
  if [ "$_prefix" = "$2" ]; then
    case $1$2 in *+*) _blank_sub_make=1 ;; esac
    return 0
  fi
  case $2 in *[!-@+\\$_blank]*) ;; *"$_nl"*) return 0 ;; esac
  _append_command "$1$_prefix" "${2#"$_prefix"}"
}

# PREFIX TEXT
_append_command() {
  _quote "$2"
  _commands="$_commands _command '$1' $_q &&"
  case $1 in *+*) ;; *) _plain_commands=1 ;; esac
}

# CODE: expands a recipe into $_commands, the code that runs it.
_expand_recipe() {
  _commands='' _plain_commands='' _blank_sub_make=''
  eval "$1"
  [ $? -ne 127 ] || _stop "The recipe of '$target' calls a function that is not there"
  [ -z "$_special_ONESHELL" ] || _add_one_script
  _current_shell
  [ -n "$_commands" ] || return 0
  case $_pretending:$_commands in :* | *"_command '"*+*) _prepare_exports ;; esac
}
