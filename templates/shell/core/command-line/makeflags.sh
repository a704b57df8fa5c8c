# MAKEFLAGS, which brings flags and assignments from a make above, and takes them to those below.

# TEXT
_read_makeflags() {
  [ -n "$1" ] || return 0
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
    # A first word of letters is flags without their dash.
    case $#$_n in 0*[!A-Za-z]*) ;; 0*) _n=-$_n ;; esac
    set -- "$@" "$_n"
  done
  _inherited=yes
  _read_arguments "$@"
  _inherited=''
}

# Takes up the flags that the tasks added.
_adopt_makeflags() {
  _jobs_given=$_jobs
  _find GNUMAKEFLAGS
  case $_meta in [245]*)
    _value GNUMAKEFLAGS
    _read_makeflags "$it"
    ;;
  esac
  _find MAKEFLAGS
  _value MAKEFLAGS
  [ "$it" = "$_published_flags" ] || _read_makeflags "$it"
  _assign_arguments
  [ "$_jobs_given" -eq 1 ] || _jobs=$_jobs_given
  ! _flag no-print-directory || _drop_flag w
  ! _flag R || _drop_rule_variables
}

# Assigns each NAME=value of the command line, and sets $it to them all as MAKEFLAGS passes them on.
_assign_arguments() {
  eval "set -- $_assignments"
  _assignments='' _passed_on=''
  for _argument; do _assign_argument "$_argument"; done
  _subst_short "$_record" ' ' "${_passed_on%?}"
}

# ASSIGNMENT
_assign_argument() {
  _name=${1%%=*} _operator='='
  case $_name in
    *!) refuse "'$1' runs a command" ;;
    *[:+?])
      _operator=${_name#"${_name%?}"}=
      _name=${_name%?}
      ;;
  esac
  trim "${_name%:}"
  _name=$it
  [ -n "$_name" ] || _stop "empty variable name"
  [ "$_operator" != '=' ] || _drop_passed_on "$_name"
  _subst_short "\\" "\\\\" "$1"
  _subst_short ' ' '\ ' "$it"
  _subst_short '$' '$$' "$it"
  _passed_on=$it$_record$_passed_on
  trim_start "${1#*=}"
  _origin=4
  assign_text "$_name" "$_operator" "$it"
}

# NAME: the list is passed on in reverse, so an assignment that a later one replaces must leave it.
_drop_passed_on() {
  _passed_on=$_record$_passed_on
  case $_passed_on in *"$_record$1="*)
    _part=${_passed_on#*"$_record$1="}
    _passed_on=${_passed_on%%"$_record$1="*}$_record${_part#*"$_record"}
    ;;
  esac
  _passed_on=${_passed_on#?}
}

# [finished]: sets MAKEFLAGS and MFLAGS. -j, -O and the assignments are in them only once the tasks are read.
_publish_flags() {
  _part=''
  for _w in B e i k n q r R s t w; do
    ! _flag "$_w" || _part=$_part$_w
  done
  case $1:$_jobs:$_server in
    :*) ;;
    *:1:*) _part="$_part${_sync:+ -O$_sync}" ;;
    *:9999:) _part="$_part -j${_sync:+ -O$_sync}" ;;
    *)
      _subst_short ' ' '\ ' "$_address"
      _part="$_part -j${_jobs#9999}${_sync:+ -O$_sync} --jobserver-auth=$it"
      ;;
  esac
  for _w in no-print-directory warn-undefined-variables; do
    ! _flag "$_w" || _part="$_part --$_w"
  done
  _published_flags=$_part
  case $_part in '' | ' '*) _gvMFLAGS=${_part# } ;; *) _gvMFLAGS=-$_part ;; esac
  _gmMFLAGS=2rx
  _gvMAKEFLAGS=$_part
  case $_gmMAKEFLAGS in *n*) _gmMAKEFLAGS=2rn ;; *) _gmMAKEFLAGS=2rx ;; esac
  if [ -n "$1" ] && is_set MAKEOVERRIDES; then
    get MAKEOVERRIDES
    _gvMAKEFLAGS="$_gvMAKEFLAGS -- $it"
  fi
  _may_export MAKEFLAGS
  _may_export MFLAGS
}
