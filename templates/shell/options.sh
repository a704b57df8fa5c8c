# shellcheck shell=sh disable=SC2034,SC2119,SC2120,SC2154,SC3012,SC3013

# Reads goals, assignments and flags. With $_inherited they come from MAKEFLAGS, where only what is known counts.
_read_arguments() {
  _ended=''
  while [ $# -gt 0 ]; do
    _word=$1
    shift
    case $_ended$_word in
      --) _ended=1 && continue ;;
      "$_ended-") continue ;;
      --*) _long_option "$_word" ;;
      -?*) _rest=${_word#-?}; _option=${_word%"$_rest"}; _option=${_option#-} ;;
      *=*) _quote "$_word" && _assignments="$_assignments $_q" && continue ;;
      *) [ -n "$_inherited" ] || { _hide_blanks "$_word" && _goals="$_goals $it"; } && continue ;;
    esac
    case $_option:$_rest:$1 in j::*[!0-9]* | j::) ;; [CfWj]::*) _rest=$1 && { [ $# -eq 0 ] || shift; } ;; esac
    case $_option in
      j) _jobs=${_rest:-9999} && { [ -n "$_inherited" ] || _own_limit=1; } ;;
      C) [ -n "$_inherited" ] || case $_rest in /*) _directory=$_rest ;; *) _directory=${_directory:-.}/$_rest ;; esac ;;
      f) [ -n "$_inherited" ] || _file=${_file:-$_rest} _file_count=$((_file_count + 1)) ;;
      W) _key "$_rest" && eval "_state$_k=n" ;;
      [lO] | jobserver-auth | jobserver-fds) ;;
      no-silent) _drop_flag s ;;
      [nksqiBtwerRhS] | no-print-directory | warn-undefined-variables | list | why | as-make)
        _flags="$_flags $_option"
        [ -z "$_rest" ] || set -- "-$_rest" "$@"
        ;;
      E | eval | trace) refuse "unrecognized option '$_word'" ;;
      [dpLvoI] | debug | version) [ -n "$_inherited" ] || refuse "unrecognized option '$_word'" ;;
      *) [ -n "$_inherited" ] || _stop "unrecognized option '$_word'" ;;
    esac
    case $_jobs in *[!0-9]* | 0*) _jobs=1 && _stop "-j requires a positive integer argument" ;; esac
    case $_option in S) _drop_flag k ;; R) _flags="$_flags r" ;; esac
  done
}

_long_option() {
  _option=${1%%=*}
  _rest=${1#"$_option"}
  _rest=${_rest#=} _option=${_option#--}
  for _w in n=just-print n=dry-run n=recon k=keep-going S=no-keep-going S=stop s=silent s=quiet q=question i=ignore-errors \
    B=always-make t=touch j=jobs C=directory f=file f=makefile w=print-directory e=environment-overrides r=no-builtin-rules \
    R=no-builtin-variables W=what-if W=new-file W=assume-new l=load-average O=output-sync h=help; do
    [ "${_w#??}" != "$_option" ] || _option=${_w%=*}
  done
}

_read_makeflags() {
  _subst_short "\\\\" "$_field" "$1"
  _subst_short '$$' '$' "$it"
  _subst_short '\ ' "$_space" "$it"
  _subst_short "\\$_tab" "$_tabbed" "$it"
  _subst_short "$_nl" "$_record" "$it"
  set --
  for _w in $it; do
    _subst_short "$_field" "\\" "$_w"
    _subst_short "$_record" "$_nl" "$it"
    _show_blanks "$it"
    case $#$_n in 0*[!A-Za-z]*) ;; 0*) _n=-$_n ;; esac
    set -- "$@" "$_n"
  done
  _inherited=yes
  _read_arguments "$@"
  _inherited=''
}

# Assigns each NAME=value of the command line, and sets $it to them all as MAKEFLAGS passes them on.
_assign_arguments() {
  eval "set -- $_assignments"
  _assignments='' _passed_on=''
  for _word; do
    _name=${_word%%=*} _operator='='
    case $_name in *!) refuse "'$_word' runs a command" ;; *[:+?]) _operator=${_name#"${_name%?}"}= _name=${_name%?} ;; esac
    trim "${_name%:}"
    [ -n "$it" ] || _stop "empty variable name"
    _name=$it _origin=4 _rest=${_word#*=}
    _subst_short "\\" "\\\\" "$_word"
    _subst_short ' ' '\ ' "$it"
    _subst_short '$' '$$' "$it"
    case $_operator$_passed_on in =*) _drop_passed_on "$_name" ;; esac
    _passed_on="$it$_record$_passed_on"
    assign_text "$_name" "$_operator" "${_rest#"${_rest%%[!$_blank]*}"}"
  done
  _subst_short "$_record" ' ' "${_passed_on%?}"
}

# The list is passed on in reverse, so an assignment that a later one replaces must leave it.
_drop_passed_on() {
  _passed_on=$_record$_passed_on
  case $_passed_on in *"$_record$1="*) _part=${_passed_on#*"$_record$1="}; _passed_on=${_passed_on%%"$_record$1="*}$_record${_part#*"$_record"} ;; esac
  _passed_on=${_passed_on#?}
}

_publish_flags() {
  _part=''
  for _w in B e i k n q r R s t w; do ! _flag $_w || _part=$_part$_w; done
  case $1:$_jobs:$_server in
    :* | *:1:*) ;;
    *:9999:) _part="$_part -j" ;;
    *) _subst_short ' ' '\ ' "$_address" && _part="$_part -j${_jobs#9999} --jobserver-auth=$it" ;;
  esac
  for _w in no-print-directory warn-undefined-variables; do ! _flag $_w || _part="$_part --$_w"; done
  case $_part in '' | ' '*) _gvMFLAGS=${_part# } ;; *) _gvMFLAGS=-$_part ;; esac
  _gvMAKEFLAGS=$_part _gmMFLAGS=2rx
  case $_gmMAKEFLAGS in *n*) _gmMAKEFLAGS=2rn ;; *) _gmMAKEFLAGS=2rx ;; esac
  [ -z "$1" ] || ! is_set MAKEOVERRIDES || { get MAKEOVERRIDES && _gvMAKEFLAGS="$_gvMAKEFLAGS -- $it"; }
  _may_export MAKEFLAGS
  _may_export MFLAGS
}
