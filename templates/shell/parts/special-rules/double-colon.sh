# Each double-colon rule is a branch: a target of its own, whose key ends in _b<NUMBER>.

# NAME: stops unless the rule that was just read is of the same kind as the declarations in $_old.
_check_colons() {
  eval "[ \"\$_double${_old%%"$_field"*}\" = \"\$_double\" ]" || _stop "target file '$1' has both : and :: entries"
}

# WORD
_has_branches() {
  eval "_rest=\$_rules${1%%/*}"
  case ${1%%/*}:$_rest in *_b[0-9]*:* | *:) return 1 ;; esac
  eval "[ -n \"\$_double${_rest%%"$_field"*}\" ]"
}

# WORD ASKERS
_update_branches() {
  _make_branches "$1"
  set -- "$1" "$2" "$_branch_words" # WORD ASKERS BRANCHES
  eval "_state${1%%/*}=v"
  for _branch in $3; do
    [ -n "$_abandoning" ] || _update_branch "$_branch" "$2"
  done
  _outcomes=''
  for _branch in $3; do eval "_outcomes=\$_outcomes\$_state${_branch%%/*}"; done
  _file_of "$1"
  case $_outcomes in
    *f*) _finish "$1" f ;;
    *n*) if [ -n "$_pretending" ] || [ ! -e "$_n" ] || _is_phony "$1"; then _finish "$1" n; else _finish "$1" d; fi ;;
    *) _finish "$1" d ;;
  esac
}

# WORD: sets $_branch_words. Each is weighed against the file as it was before any of them ran.
_make_branches() {
  _keep_time "$1"
  eval "_rest=\$_rules${1%%/*}"
  _branch_words=''
  while [ -n "$_rest" ]; do
    _branches=$((_branches + 1))
    _k=${1%%/*}_b$_branches
    eval "_rules$_k=\${_rest%%\"\$_record\"*}\$_record _time_of$_k=\$_kept_time _PHONY_$_k=\$_PHONY_${1%%/*}"
    _branch_words="$_branch_words $_k/${1#*/}"
    _rest=${_rest#*"$_record"}
  done
}

# WORD ASKERS
_update_branch() {
  _update "$1" "$2"
  _await "$1"
}
