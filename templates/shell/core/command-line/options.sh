# Goals, assignments and flags. With $_inherited they come from MAKEFLAGS, where only what is known counts.

# ARGUMENT...: flags and NAME=value that were given at conversion, as if typed on each run.
default_arguments() {
  _read_arguments "$@"
}

# ARGUMENT...
_read_arguments() {
  _flags_ended=''
  while [ $# -gt 0 ]; do
    _argument=$1 _option='' _more_options=''
    shift
    case $_flags_ended$_argument in
      --) _flags_ended=1 ;;
      "$_flags_ended-") ;;
      --*) _split_long_option "$_argument" ;;
      -?*) _split_short_option "$_argument" ;;
      *) _read_operand "$_argument" ;;
    esac
    [ -n "$_option" ] || continue
    if [ $# -gt 0 ] && _takes_next_argument "$1"; then
      _option_value=$1
      shift
    fi
    _apply_option "$_option" "$_option_value"
    [ -z "$_more_options" ] || set -- "-$_more_options" "$@"
  done
}

# ARGUMENT: an assignment or a goal.
_read_operand() {
  if _split_assignment "$1"; then
    _quote "$1"
    _assignments="$_assignments $_q"
    case $_assigned_name:$_assigned_text in MAKELEVEL:*[!0-9]*) ;; MAKELEVEL:?*) _level=$_assigned_text ;; esac
    if [ -n "$_typed" ] && [ -z "$_restarted" ] && ! _flag as-make; then _doubt "$1"; fi
  elif [ -z "$_inherited" ]; then
    _typed_name "$1"
    _goals="$_goals $it"
  fi
}

# NAME: sets $it to the name of a file that was typed, as a rule would have it.
_typed_name() {
  _hide_blanks "$1"
  _name=$it
  _drop_this_folder
  _in_home "$_name"
}

# ARGUMENT: sets $_option to its first letter, and $_option_value to the others.
_split_short_option() {
  _option_value=${1#-?}
  _option=${1%"$_option_value"}
  _option=${_option#-}
}

# ARGUMENT: sets $_option, to a letter if it has one, and $_option_value.
_split_long_option() {
  _spelling=${1%%=*}
  _option_value=${1#"$_spelling"}
  _option_value=${_option_value#=}
  _find_long_option "${_spelling#--}"
  case $_option:$1 in
    [CEfIjlOoW]:* | debug:* | completion:* | jobserver-*:* | sync-mutex:* | explain:* | graph:*) ;;
    ?*:*=*) _reject_option "option '--$_full_name' doesn't allow an argument" ;;
  esac
}

# NAME: sets $_option and $_full_name. Only make's own flags may be shortened.
_find_long_option() {
  _option=$1 _full_name=$1
  case $1 in list | why | json | time | completion | watch | graph | explain | as-make) return 0 ;; esac
  _option='' _possible='' _is_ambiguous=''
  for _w in B=always-make C=directory debug e=environment-overrides E=eval f=file f=makefile h=help i=ignore-errors \
    I=include-dir j=jobs k=keep-going l=load-average l=max-load L=check-symlink-times n=just-print n=dry-run n=recon \
    o=old-file o=assume-old O=output-sync p=print-data-base q=question r=no-builtin-rules R=no-builtin-variables \
    s=silent s=quiet no-silent S=no-keep-going S=stop t=touch trace v=version w=print-directory no-print-directory \
    W=what-if W=new-file W=assume-new warn-undefined-variables jobserver-auth jobserver-fds sync-mutex; do
    case ${_w#?=} in "$1"*) ;; *) continue ;; esac
    [ "${_option:-${_w%=*}}" = "${_w%=*}" ] || _is_ambiguous=1
    _option=${_w%=*} _full_name=${_w#?=}
    [ "$_full_name" != "$1" ] || return 0
    _possible="$_possible '--$_full_name'"
  done
  [ -n "$_option" ] || _reject_option "unrecognized option '$_argument'"
  [ -z "$_is_ambiguous" ] || _reject_option "option '$_argument' is ambiguous; possibilities:$_possible"
}

# COMPLAINT: in MAKEFLAGS a faulty flag is passed over.
_reject_option() {
  [ -n "$_inherited" ] || _stop "$1"
  _option=''
}

# ARGUMENT: whether it is the value of $_option.
_takes_next_argument() {
  case $_argument in --*=*) return 1 ;; esac
  case $_option:$_option_value:$1 in
    j::*[!0-9]* | j::) return 1 ;;
    [CEfIjoW]::* | l::[0-9.]* | completion::* | jobserver-*::* | sync-mutex::*) return 0 ;;
  esac
  return 1
}
