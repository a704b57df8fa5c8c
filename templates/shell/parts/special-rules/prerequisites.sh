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
  eval "_stem=\${_late_stem$3:-\$2}"
  _late_needs "$1" "$_needs_before $_needs_after" "$_stem" "$3"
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

# WORD: adds to $_needs what .EXTRA_PREREQS names: its own value if it has variables, or else a target's global one.
_add_extra_prerequisites() {
  _k=${1%%/*}
  set -- "$1" "${_k%_b[0-9]*}" # WORD KEY
  if [ -n "$_scoped" ]; then
    _catch_up "${1#*/}" "$2"
    eval "_own=\${_own_scope$2:+ _t$2__}"
    _scopes=$_own
  fi
  eval "[ -n \"\$_scopes\$_rules$2\$_PHONY_$2\" ]" || return 0
  _extra_words "$2/${1#*/}"
  _needs="$_needs $it"
}

# WORD NEEDS OWN_NEEDS: sets $_needs. Each pattern has the global value after its other prerequisites.
_add_extras_of_pattern() {
  set -- "$@" "$_stem" "$_target_folder" # ... STEM FOLDER
  _extra_words "$1"
  _needs="$2 $it $3" _stem=$4 _target_folder=$5
}

# WORD: sets $it to the words for the value in $_scopes. A target that is among them gets none.
_extra_words() {
  _find .EXTRA_PREREQS
  _value .EXTRA_PREREQS
  _scopes=''
  _names "$it"
  _emit_words "$it" +
  _emitted
  case "$it " in *"+$1 "*) it='' ;; esac
}

# FILE OTHER
_is_same_second() {
  [ -e "$1" ] && [ "$(date -r "$1" +%s)" = "$(date -r "$2" +%s)" ]
}
