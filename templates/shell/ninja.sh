# What the scripts of a Ninja file call, in place of the command line.

# FUNCTION TARGET STEM INPUTS ORDER_ONLY PHONY_INPUTS: runs one recipe, which Ninja has found to be needed.
run_edge() {
  _initialise
  _self=mk2ts _flags=s _no_built_ins=1
  _import_environment
  declarations
  _mark_finished f "$4"
  _mark_finished n "$6"
  _hide_blanks "$2"
  _emit_words "$it"
  _emitted
  _edge=$it _silent=@
  _time=${_edge#*/}
  [ -e "$_time" ] || _time=''
  _split_needs "$4|$5"
  _need_words
  _enter_target "$_edge" "$it" "$3" ''
  _expand_recipe "$1"
  # A $(shell) gets the environment of make itself, so the exports come only now.
  _exports='. "$MK2TS_EXPORTS"; unset MK2TS_EXPORTS; :'${_exports#"export MAKELEVEL=$((_level + 1))"}
  eval "$_commands :"
  _status=$?
  _clean_up
  exit "$_status"
}

# STATE NAMES: a prerequisite in the state n is newer than the target, and one in the state f if it is missing.
_mark_finished() {
  _names "$2"
  for _w in $it; do
    _key "$_w"
    eval "_state$_k=$1"
  done
}

# REASON: in place of a runner's, since there is nothing here to edit.
refuse() {
  _stop "$1. Run make itself for this" 3
}
