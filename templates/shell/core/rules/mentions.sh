# The files that rules name. An empty $_rules<KEY> says that one is mentioned, though no rule is for it.

# Sets $_all_targets to the words of the declared targets, which were kept in batches.
_gather_targets() {
  _all_targets='' _batch=0
  while [ $((_batch += 1)) -le "${_batches:-0}" ]; do
    eval "_all_targets=\$_all_targets\$_targets$_batch"
  done
  _all_targets=$_all_targets$_some_targets
}

# KEY: each variable makes dash slower, so prerequisites are noted only once a search has to ask.
_is_mentioned() {
  eval "[ -z \"\${_rules$1+mentioned}\" ]" || return 0
  [ -z "$_mentions_noted" ] || return 1
  _mentions_noted=1
  _gather_targets
  for _mentioner in $_all_targets; do _note_mentions_of "${_mentioner%%/*}"; done
  _is_mentioned "$1"
}

# KEY
_note_mentions_of() {
  eval "_declarations=\$_rules$1"
  IFS=$_record
  set -- ${_declarations%?}
  IFS=$_blank
  for _declaration; do
    for _mention in ${_declaration##*"$_field"}; do
      _mention=${_mention#\|}
      [ "$_mention" = . ] || eval ": \${_rules${_mention%%/*}=}"
    done
  done
}
