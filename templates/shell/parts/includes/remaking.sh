# Bringing the included files up to date before the goals.

# It does so even under -n, and starts again if that changes one.
_remake_included() {
  _flags_given=$_flags _pretending_given=$_pretending _always_given=$_always _jobs_given=$_jobs
  for _w in n t q; do _drop_flag "$_w"; done
  _pretending='' _jobs=1 _some_changed=''
  [ -z "$_restarts" ] || _always=''
  for _inclusion in $_included; do
    case "$_pretending_given$_goals " in 1*" ${_inclusion#?} "*) continue ;; esac
    _remake_one "${_inclusion#?}" "${_inclusion%"${_inclusion#?}"}"
  done
  _flags=$_flags_given _pretending=$_pretending_given _always=$_always_given _jobs=$_jobs_given
  _forgiving='' _remaking=''
  [ -z "$_some_changed" ] || _restart
  [ -z "$_outdated" ] || refuse "'$_outdated' is not what it was when it was converted"
}

# NAME SIGN: sets $_some_changed if the file changes.
_remake_one() {
  _key "$1"
  _needs=$_k/$1
  [ -z "$_searching" ] || _locate_needs
  _remade=${_needs# }
  _show_blanks "$1"
  _remaking=$_n _jobs_before=$_job_count _existed='' _forgiving=''
  [ ! -e "$_remaking" ] || _existed=1
  [ "$2" != - ] || _forgiving=1
  if [ -n "$_double_colons" ] && _is_always_remade "${_remade%%/*}"; then return 0; fi
  # make takes a file for optional only in the first of its double-colon rules.
  if [ -n "$_double_colons" ] && _has_branches "$_remade" && ! _flag k; then
    eval "case \$_rules${_remade%%/*} in *\"\$_record\"?*) _forgiving='' ;; esac"
  fi
  eval "_old=\$_state${_remade%%/*}"
  case $_old in
    '') _update "$_remade" '' ;;
    f) _recall_failure "$_remade" '' ;;
  esac
  _abandoning=''
  eval "[ -z \"\$_forgiven${_remade%%/*}\" ]" || return 0
  if [ -z "$_first_job" ] || [ ! -e "$_remaking" ] || _is_phony "$_remade"; then return 0; fi
  if [ -z "$_existed" ]; then
    _some_changed=1
  elif [ "$_jobs_before" -ne "$_job_count" ] && ! _newer "$_tmp/$_first_job" "$_remaking"; then
    _some_changed=1
  fi
}

# WORD: it failed for an optional file's sake, and is not tried again. Without -k, the work for that file ends.
_forgive_failure() {
  eval "_forgiven${1%%/*}=1 _suspects${1%%/*}=\$_needs_of${1%%/*}"
  _some_forgiven=1
  _flag k || _abandoning=1
}

# WORD ASKER: once a forgiven failure matters, make says that there is no rule for its cause, even if a recipe failed.
_recall_failure() {
  if [ -n "$_forgiving" ]; then
    _flag k || _abandoning=1
    return 0
  fi
  eval "[ \"\$_forgiven${1%%/*}\" = 1 ]" || return 0
  eval "_forgiven${1%%/*}=reported _suspects=\$_suspects${1%%/*}"
  for _suspect in $_suspects; do
    _suspect=${_suspect#[|+]}
    [ "$_suspect" != . ] || continue
    eval "[ -n \"\$_forgiven${_suspect%%/*}\" ]" || continue
    _recall_failure "$_suspect" "$1"
    return 0
  done
  _no_rule "$1" "$2"
}

# KEY: make leaves out a makefile with a double-colon rule that has no prerequisites, or it would never end.
_is_always_remade() {
  eval "_rest=\$_rules$1"
  case $_rest in *"$_field$_record"*) ;; *) return 1 ;; esac
  eval "[ -n \"\$_double${_rest%%"$_field"*}\" ]"
}

_complain_of_include() {
  _exists "$_remaking" || _say "$_remaking: No such file or directory" >&2
}

_restart() {
  [ "${_restarts:-0}" -lt 100 ] || refuse "The included files are remade without end"
  _clean_up
  cd "$_first_folder" || exit 2
  if [ -n "$_inherited_server" ]; then _pass_slots_on; else _ends=''; fi
  export MK2TS_RESTARTED=1 MAKE_RESTARTS=$((_restarts + 1))
  eval "_replace_script /bin/sh \"\$_script\" $_arguments"
}
