# Second expansion, .EXTRA_PREREQS and .LOW_RESOLUTION_TIME.

# WORD STEM MAKER: replaces each @<RULE> in $_needs. An expansion sees what is known by then as its inputs.
_expand_again() {
  while :; do
    _needs=" $_needs "
    case $_needs in *" @"*) ;; *) break ;; esac
    _rest=${_needs#* @}
    _expand_rule_again "$1" "$2" "${_rest%% *}"
  done
  _stem=$2 _maker=$3
}

# WORD STEM RULE
_expand_rule_again() {
  _needs_before=${_needs%% @*}
  _needs_after=${_needs#*" @$3 "}
  _late_needs "$1" "$_needs_before $_needs_after" "$2" "$3"
  _need_words
  _needs="$_needs_before $it $_needs_after"
}

# WORD NEEDS STEM RULE: sets $_normal and $_after.
_late_needs() {
  _time=''
  _enter_target "$1" "$2" "$3" ''
  newer=''
  eval "_code=\$_later$4"
  eval "$_code"
  _scopes=''
  _split_needs "$it"
}

# WORD: adds to $_needs what .EXTRA_PREREQS names: the target's own value if it has variables, or else the global one.
_add_extra_prerequisites() {
  eval "[ -n \"\$_rules${1%%/*}\" ]" || return 0
  if [ -n "$_scoped" ]; then
    _catch_up "${1#*/}" "${1%%/*}"
    eval "_own=\${_own_scope${1%%/*}:+ _t${1%%/*}__}"
    _scopes=$_own
  fi
  _find .EXTRA_PREREQS
  _value .EXTRA_PREREQS
  _scopes=''
  _names "$it"
  _emit_words "$it" +
  _emitted
  case "$it " in *"+$1 "*) ;; *) _needs="$_needs $it" ;; esac
}

# FILE OTHER
_is_same_second() {
  [ -e "$1" ] && [ "$(date -r "$1" +%s)" = "$(date -r "$2" +%s)" ]
}
