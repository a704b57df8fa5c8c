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
  case $_inherited:$1 in
    *=*)
      _quote "$1"
      _assignments="$_assignments $_q"
      if [ -n "$_typed" ] && [ -z "$_restarted" ] && ! _flag as-make; then _doubt "$1"; fi
      ;;
    :*)
      _hide_blanks "$1"
      _goals="$_goals $it"
      ;;
  esac
}

# ARGUMENT: sets $_option to its first letter, and $_option_value to the others.
_split_short_option() {
  _option_value=${1#-?}
  _option=${1%"$_option_value"}
  _option=${_option#-}
}

# ARGUMENT: sets $_option, to a letter if it has one, and $_option_value.
_split_long_option() {
  _option=${1%%=*}
  _option_value=${1#"$_option"}
  _option_value=${_option_value#=}
  _option=${_option#--}
  for _w in n=just-print n=dry-run n=recon k=keep-going S=no-keep-going S=stop s=silent s=quiet q=question \
    i=ignore-errors B=always-make t=touch j=jobs C=directory f=file f=makefile w=print-directory \
    e=environment-overrides r=no-builtin-rules R=no-builtin-variables W=what-if W=new-file W=assume-new \
    l=load-average O=output-sync h=help; do
    [ "${_w#??}" != "$_option" ] || _option=${_w%=*}
  done
  _option=${_option:-=}
}

# ARGUMENT: whether it is the value of $_option.
_takes_next_argument() {
  case $_option:$_option_value:$1 in
    j::*[!0-9]* | j::) return 1 ;;
    [CfWj]::* | completion::*) return 0 ;;
  esac
  return 1
}

# OPTION VALUE: for a letter that takes no value, that is more letters.
_apply_option() {
  case $1 in
    j) _set_jobs "${2:-9999}" ;;
    C) [ -n "$_inherited" ] || _add_directory "$2" ;;
    f) [ -n "$_inherited" ] || _file=${_file:-$2} _file_count=$((_file_count + 1)) ;;
    W)
      _key "$2"
      eval "_state$_k=n"
      ;;
    O) _set_sync "$2" ;;
    completion) [ -n "$_inherited" ] || _set_completion "$2" ;;
    json | time)
      [ -z "$2" ] || _stop "option '--$1' doesn't allow an argument"
      [ -n "$_inherited" ] || _flags="$_flags $1"
      ;;
    watch | graph | explain) [ -n "$_inherited" ] || _stop "Only the TypeScript runner has --$1" ;;
    l | jobserver-auth | jobserver-fds) ;;
    no-silent) _drop_flag s ;;
    [nksqiBtwerRhS] | no-print-directory | warn-undefined-variables | list | why | as-make)
      _flags="$_flags $1"
      _more_options=$2
      ;;
    E | eval | trace) refuse "unrecognized option '$_argument'" ;;
    [dpLvoI] | debug | version) [ -n "$_inherited" ] || refuse "unrecognized option '$_argument'" ;;
    *) [ -n "$_inherited" ] || _stop "unrecognized option '$_argument'" ;;
  esac
  case $1 in
    S) _drop_flag k ;;
    R) _flags="$_flags r" ;;
  esac
}

# COUNT
_set_jobs() {
  case $1 in *[!0-9]* | 0*) _stop "-j requires a positive integer argument" ;; esac
  _jobs=$1
  [ -n "$_inherited" ] || _own_limit=1
}

# TYPE: only the last one has to be valid.
_set_sync() {
  [ "$_argument" != --output-sync= ] || _stop "the '-O' option requires a non-empty string argument"
  _sync=${1:-target}
}

# SHELL: the scripts themselves ask for "words".
_set_completion() {
  [ -n "$1" ] || _stop "option '--completion' requires an argument"
  case $1 in bash | zsh | fish | words) ;; *) _stop "--completion takes bash, zsh or fish, not '$1'" ;; esac
  _completion=$1
}

# FOLDER
_add_directory() {
  case $1 in
    /*) _directory=$1 ;;
    *) _directory=${_directory:-.}/$1 ;;
  esac
}
