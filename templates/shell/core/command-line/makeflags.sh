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
    case $#:$_n in 0:*=*) ;; 0:[A-Za-z]*) _n=-$_n ;; esac
    set -- "$@" "$_n"
  done
  _inherited=yes
  _read_arguments "$@"
  _inherited=''
}

# Takes up the flags that the tasks added.
_adopt_makeflags() {
  _jobs_given=$_jobs _tasks_are_read=1
  _find GNUMAKEFLAGS
  _value GNUMAKEFLAGS
  _read_makeflags "$it"
  _clear_gnumakeflags 5
  _find MAKEFLAGS
  _value MAKEFLAGS
  [ "$it" = "$_published_flags" ] || _read_makeflags "$it"
  _assign_arguments
  [ "$_jobs_given" -eq 1 ] || _jobs=$_jobs_given
  ! _flag no-print-directory || _drop_flag w
  ! _flag R || _drop_rule_variables
  ! _marked IGNORE || _flags="$_flags i"
}

# ORIGIN: its flags go on in MAKEFLAGS.
_clear_gnumakeflags() {
  _set_global GNUMAKEFLAGS '' "$1"
}

# TEXT: sets $it to it as one word of MAKEFLAGS.
_escape_for_makeflags() {
  _subst_short "\\" "\\\\" "$1"
  _subst_short ' ' '\ ' "$it"
  _subst_short "$_tab" "\\$_tab" "$it"
  _subst_short '$' '$$' "$it"
}

# Sets MAKEFLAGS and MFLAGS. Flags with a value and the assignments are in them only once the tasks are read.
_publish_flags() {
  _passed=''
  for _w in B e i k n q r R s t w; do
    ! _flag "$_w" || _passed=$_passed$_w
  done
  [ -z "$_tasks_are_read" ] || _pass_flags_with_values
  for _w in trace no-print-directory warn-undefined-variables; do
    ! _flag "$_w" || _passed="$_passed --$_w"
  done
  case $_passed in '' | ' '*) _publish MFLAGS "${_passed# }" ;; *) _publish MFLAGS "-$_passed" ;; esac
  _published_flags=$_passed$_passed_evaluations
  it=''
  if [ -n "$_tasks_are_read" ] && is_set MAKEOVERRIDES; then
    get MAKEOVERRIDES
    it=" -- $it"
  fi
  _publish MAKEFLAGS "$_published_flags$it"
}

# Adds them to $_passed.
_pass_flags_with_values() {
  for _w in $_include_dirs; do
    _show_blanks "$_w"
    _escape_for_makeflags "$_n"
    _passed="$_passed -I$it"
  done
  [ -z "$_jobs_are_named" ] || _passed="$_passed -j${_jobs#9999}"
  _passed=$_passed${_load_limit:+ -l$_load_limit}${_sync:+ -O$_sync}
  case $_jobs:$_server in 1:* | 9999:) return 0 ;; esac
  _subst_short ' ' '\ ' "$_address"
  _passed="$_passed --jobserver-auth=$it"
}

# NAME TEXT: the command line's value or an override stays. Under -e the tasks cannot assign to it.
_publish() {
  _may_export "$1"
  eval "_old=\$_gm$1"
  case $_old in
    [45]*) return 0 ;;
    *n*) _meta=2rn ;;
    *) _meta=2rx ;;
  esac
  if [ -z "$_tasks_are_read" ] && _flag e; then _meta=3rx; fi
  eval "_gm$1=\$_meta _gv$1=\$2"
}
