# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# WORD NEEDS STEM ASKERS: sets the automatic variables, and the scopes of the target's own ones.
_enter_target() {
  uses targetVariables && _enter_scopes "$1" "$4"
  _show_blanks "${1#*/}"
  target=$_n input='' inputs='' all_inputs='' newer='' order_only='' _seen=' '
  _show_blanks "$3"
  stem=$_n
  if uses stems; then
    for _w in $_suffixes; do
      case $stem:$target in :*?"$_w") stem=${target%"$_w"} ;; esac
    done
  fi
  for _need in $2; do
    case $_need in [\|+.@]*) continue ;; esac
    _file_of "$_need"
    input=${input:-$_n} all_inputs="$all_inputs $_n"
    case $_seen in *" ${_need%%/*} "*) continue ;; esac
    _seen="$_seen${_need%%/*} " inputs="$inputs $_n"
    if uses newer; then
      eval "_old=\$_state${_need%%/*}"
      [ -n "$_time" ] && ! _outdates "$_need" || newer="$newer $_n"
    fi
  done
  for _need in $2; do
    case $_need in '|'*) _need=${_need#?} ;; *) continue ;; esac
    case $_seen in *" ${_need%%/*} "*) continue ;; esac
    _file_of "$_need"
    _seen="$_seen${_need%%/*} " order_only="$order_only $_n"
  done
  inputs=${inputs# } all_inputs=${all_inputs# } newer=${newer# } order_only=${order_only# }
  uses newer || newer=$_record$_field
}

# Adds a command to the recipe. It runs in a shell of its own; @ hides it, - lets it fail, + runs it even under -n.
run() {
  uses oneShell && [ -n "$_special_ONESHELL" ] && _one_script=$_one_script$1$_nl && return
  case $1 in *"$_nl"*) run_lines "${1#"${1%%[!-@+ $_tab]*}"}" "${1%%[!-@+ $_tab]*}" ;; *) _add_command '' "$1" ;; esac
}

# TEXT [PREFIX]: adds the commands in a value of several lines, each with its own @ or - after the shared prefix.
run_lines() {
  uses oneShell && [ -n "$_special_ONESHELL" ] && _one_script=$_one_script$2$1$_nl && return
  set -- "$1$_nl" "$2"
  while [ -n "$1" ]; do
    _cut_line "$1"
    set -- "$_rest" "$2"
    _add_command "$2" "$_line"
  done
}

# Sets $_line to the text up to the first newline that no backslash escapes, and $_rest to what follows it.
_cut_line() {
  _line='' _rest=$1
  while :; do
    _line=$_line${_rest%%"$_nl"*} _rest=${_rest#*"$_nl"}
    set -- "${_line##*[!\\]}"
    [ $((${#1} % 2)) -eq 1 ] && [ -n "$_rest" ] || return 0
    _line=$_line$_nl
  done
}

_add_command() {
  case $2 in [!-@+\ $_tab]*) _part='' ;; @[!-@+\ $_tab]*) _part=@ ;; *) _part=${2%%[!-@+ $_tab]*} ;; esac
  [ "$_part" != "$2" ] || return 0
  case $2 in *[!-@+\\$_blank]*) ;; *"$_nl"*) return ;; esac
  set -- "$1$_part" "${2#"$_part"}"
  _quote "$2"
  _commands="$_commands _command '$1' $_q &&"
  case $1 in *+*) ;; *) _plain_commands=1 ;; esac
}

_add_one_script() {
  get SHELL
  set -- "${_one_script%%[!-@+ $_tab]*}" "${it##*/}" ''
  _rest=${_one_script#"$1"} _one_script=''
  while [ -n "$_rest" ]; do
    _cut_line "$_rest"
    case $2 in sh | bash | ksh | rksh | zsh | ash | dash) _line=${_line#"${_line%%[!-@+ $_tab]*}"} ;; esac
    set -- "$1" "$2" "$3$_line$_nl"
  done
  case $3 in *[!$_blank]*) ;; *) return ;; esac
  _quote "${3%?}"
  _commands="_command '$1' $_q &&"
  case $1 in *+*) ;; *) _plain_commands=1 ;; esac
}

# CODE: expands a recipe into $_commands, the code that runs it.
_expand_recipe() {
  _commands='' _plain_commands=''
  eval "$1"
  uses oneShell && [ -n "$_special_ONESHELL" ] && _add_one_script
  uses newer || case $_commands in *"$_record$_field"*) _stop "\$newer was left out of this script; mk2ts --full-runtime writes all support code" 3 ;; esac
  _current_shell
  [ -z "$_commands" ] || case $_pretending:$_commands in :* | *"_command '"*+*) _prepare_exports ;; esac
}
